import { useMutation } from "@tanstack/react-query";
import { useState } from "react";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { ApiError, fieldError } from "@/api/errors";
import { Button, Checkbox, Dialog, DialogActions, ErrorNotice, Form, TextArea, TextField } from "@/components";

import styles from "./datasets.module.css";
import { refreshStudies, type Study } from "./study";

const TEXTS = ["name", "name_de", "name_en", "url", "publisher"] as const;

/** Only what was changed is sent, so that it cannot undo a colleague's change to another field. */
function editOf(study: Study, form: Record<string, string>): Schemas["StudyEditRequest"] {
  const lines = (form.other_names ?? "").split("\n").map((line) => line.trim());
  const typed = {
    ...Object.fromEntries(TEXTS.map((name) => [name, form[name]])),
    other_names: [...new Set(lines.filter(Boolean))],
    ours: "ours" in form,
  };
  const before = (name: string) => study[name as keyof Study];
  const changed = Object.entries(typed).filter(
    ([name, value]) => JSON.stringify(value) !== JSON.stringify(before(name)),
  );
  return { ...Object.fromEntries(changed), seen: Object.fromEntries(changed.map(([name]) => [name, before(name)])) };
}

export function EditStudyDialog({ study: current, onClose }: { study: Study; onClose: () => void }) {
  const [study, setStudy] = useState(current);
  const save = useMutation({
    mutationFn: (form: Record<string, string>) =>
      unwrap(api.PUT("/api/datasets/{id}/details/", { ...byId(study.id), body: editOf(study, form) })),
    onSettled: refreshStudies,
    onSuccess: onClose,
  });
  const conflict = save.error instanceof ApiError && save.error.status === 409;
  const field = (name: (typeof TEXTS)[number]) => ({
    name,
    defaultValue: study[name],
    error: fieldError(save.error, name),
  });
  return (
    <Dialog title="Edit the study" onClose={onClose}>
      <Form key={JSON.stringify(study)} onSubmit={save.mutate}>
        <TextField label="Name" hint="Shown in lists and exports." required {...field("name")} />
        <TextField label="German name" lang="de" {...field("name_de")} />
        <TextField label="English name" {...field("name_en")} />
        <TextArea
          label="Other names and abbreviations, one a line"
          hint="Papers that are linked from now on are searched for all these names."
          name="other_names"
          defaultValue={study.other_names.join("\n")}
          error={fieldError(save.error, "other_names")}
        />
        <div className={styles.pair}>
          <TextField label="Address" placeholder="https://" {...field("url")} />
          <TextField label="Publisher" {...field("publisher")} />
        </div>
        <Checkbox label="One of ours" name="ours" defaultChecked={study.ours} />
        <ErrorNotice error={save.error} except={[...TEXTS, "other_names"]} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          {conflict && (
            <Button
              onClick={() => {
                setStudy(current);
                save.reset();
              }}
            >
              Start from their version
            </Button>
          )}
          <Button type="submit" variant="primary" busy={save.isPending}>
            Save
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
