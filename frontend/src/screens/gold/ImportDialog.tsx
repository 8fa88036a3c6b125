import { useState } from "react";
import { useNavigate } from "react-router";

import { api, multipart, unwrap } from "@/api/client";
import { Button, ButtonLink, Dialog, DialogActions, ErrorNotice, FileDrop, Form, TextField } from "@/components";
import { plural } from "@/lib/format";

import styles from "./gold.module.css";
import { useStandardChange } from "./queries";

export function ImportDialog({ onClose }: { onClose: () => void }) {
  const navigate = useNavigate();
  const [file, setFile] = useState<File>();
  const upload = useStandardChange(
    (fields: Record<string, string>) => unwrap(api.POST("/api/gold/import/", multipart({ ...fields, file }))),
    ({ id, problems }) => problems.length === 0 && void navigate(`/gold/${id}`),
  );

  if (upload.data?.problems.length) {
    return (
      <Dialog title={`Imported labels for ${plural(upload.data.papers, "paper")}`} onClose={onClose}>
        <ul className={styles.problems} tabIndex={0} aria-label="Problems">
          {upload.data.problems.map((problem, at) => (
            <li key={at}>{problem}</li>
          ))}
        </ul>
        <DialogActions>
          <ButtonLink variant="primary" to={`/gold/${upload.data.id}`}>
            Open the gold standard
          </ButtonLink>
        </DialogActions>
      </Dialog>
    );
  }
  return (
    <Dialog title="Import a gold standard" onClose={onClose}>
      <Form onSubmit={upload.mutate}>
        <FileDrop
          label={file?.name ?? "Drop a file of labels here"}
          hint="An export in either format, or JSON Lines by paper and name. Its papers must be in the library."
          onFiles={([chosen]) => setFile(chosen)}
        />
        <TextField label="Name" name="name" maxLength={200} placeholder={file?.name.replace(/\.\w+$/, "")} />
        <TextField
          label="Who or what made the labels"
          name="labelled_by"
          maxLength={300}
          hint="Reports name it. Lines that say so themselves keep their own."
        />
        <ErrorNotice error={upload.error} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={!file} busy={upload.isPending}>
            Import
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
