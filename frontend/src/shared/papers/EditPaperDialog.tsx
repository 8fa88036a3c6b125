import { useMutation } from "@tanstack/react-query";
import { useState } from "react";

import { api, type Schemas, unwrap } from "@/api/client";
import { fieldError } from "@/api/errors";
import { Button, Dialog, DialogActions, ErrorNotice, Form, TextArea, TextField, toast } from "@/components";
import { KindSelect } from "@/shared/publishing/KindSelect";

import styles from "./EditPaperDialog.module.css";
import { changesTo, type Values, valuesOf } from "./metadata";
import { refreshLibrary } from "./papers";

type Paper = Schemas["Paper"];

export function EditPaperDialog({ paper: given, onClose }: { paper: Paper; onClose: () => void }) {
  const [{ paper, fetches }, setShown] = useState({ paper: given, fetches: 0 });
  const params = { path: { id: paper.id } };
  const save = useMutation({
    mutationFn: (values: Values) => unwrap(api.PATCH("/api/papers/{id}/", { params, body: changesTo(paper, values) })),
    async onSuccess() {
      await refreshLibrary();
      onClose();
    },
  });
  const fetchMetadata = useMutation({
    mutationFn: ({ identifier = "" }: Values) =>
      unwrap(api.POST("/api/papers/{id}/fetch-metadata/", { params, body: { identifier } })),
    onSuccess(fetched) {
      setShown({ paper: fetched, fetches: fetches + 1 });
      toast.success("The metadata were fetched and saved.");
      void refreshLibrary();
    },
  });

  const values = valuesOf(paper);
  const field = (name: string) => ({ name, defaultValue: values[name], error: fieldError(save.error, name) });
  return (
    <Dialog title="Edit metadata" width="wide" onClose={onClose}>
      <Form className={styles.fetch} onSubmit={fetchMetadata.mutate}>
        <TextField
          label="Fetch from SSOAR or by DOI"
          name="identifier"
          required
          placeholder="A DOI, or an SSOAR number or handle"
          defaultValue={given.doi}
          error={fieldError(fetchMetadata.error, "identifier")}
        />
        <Button type="submit" busy={fetchMetadata.isPending}>
          Fetch and save
        </Button>
      </Form>
      <ErrorNotice error={fetchMetadata.error} except={["identifier"]} />
      <Form key={fetches} onSubmit={save.mutate}>
        <TextField label="Title" placeholder={paper.file_name} data-autofocus {...field("title")} />
        <TextArea label="Authors, one a line" rows={3} {...field("authors")} />
        <div className={styles.shortFields}>
          <TextField label="Year" inputMode="numeric" pattern="[0-9]{4}" title="Four digits" {...field("year")} />
          <TextField label="Language" placeholder="de, en, …" maxLength={10} {...field("language")} />
          <TextField label="DOI" {...field("doi")} />
          <TextField label="URL, URN or handle" {...field("url")} />
        </div>
        <div className={styles.source}>
          <KindSelect unset="Not known" {...field("kind")} />
          <TextField label="Journal, book or series" maxLength={500} className={styles.rest} {...field("container")} />
          <TextField label="Publisher" maxLength={500} {...field("publisher")} />
          <TextField label="Volume" maxLength={50} {...field("volume")} />
          <TextField label="Issue" maxLength={50} {...field("issue")} />
          <TextField label="Pages" maxLength={50} {...field("page_range")} />
        </div>
        <ErrorNotice error={save.error} except={Object.keys(values)} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={save.isPending}>
            Save
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
