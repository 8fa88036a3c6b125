import { useNavigate } from "react-router";

import { api, byId, unwrap } from "@/api/client";
import { fieldError } from "@/api/errors";
import { Button, Checkbox, Dialog, DialogActions, ErrorNotice, Form, TextArea, TextField } from "@/components";

import { type Standard, useStandardChange } from "./queries";

/** Creates a gold standard, or edits this one. */
export function StandardDialog({ standard, onClose }: { standard?: Standard; onClose: () => void }) {
  const navigate = useNavigate();
  const save = useStandardChange(
    ({ name = "", description, assisted }: Record<string, string>) => {
      const body = { name, description, assisted: Boolean(assisted || standard?.assisted) };
      return standard
        ? unwrap(api.PATCH("/api/gold/standards/{id}/", { ...byId(standard.id), body }))
        : unwrap(api.POST("/api/gold/standards/", { body }));
    },
    ({ id }) => (standard ? onClose() : void navigate(`/gold/${id}`)),
  );
  return (
    <Dialog title={standard ? "Edit the gold standard" : "New gold standard"} onClose={onClose}>
      <Form onSubmit={save.mutate}>
        <TextField
          label="Name"
          name="name"
          required
          maxLength={200}
          defaultValue={standard?.name}
          error={fieldError(save.error, "name")}
        />
        <TextArea
          label="Instructions for the assessors"
          name="description"
          hint="Optional. For example, whether a dataset in the bibliography counts."
          defaultValue={standard?.description}
        />
        <Checkbox
          name="assisted"
          defaultChecked={standard?.assisted}
          disabled={standard?.assisted}
          label="Assisted: assessors see the suggestions. This is faster but flatters the figures, so reports say so. It cannot be undone."
        />
        <ErrorNotice error={save.error} except={["name"]} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={save.isPending}>
            {standard ? "Save" : "Create"}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
