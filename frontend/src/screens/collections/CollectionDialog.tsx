import { useMutation } from "@tanstack/react-query";
import { useState } from "react";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { fieldError } from "@/api/errors";
import { Button, Dialog, DialogActions, ErrorNotice, Form, Select, TextArea, TextField } from "@/components";

import { type Collection, useRefreshCollections } from "./queries";

interface Props {
  /** Without it, a new one is made. */
  collection?: Collection;
  onSaved: (collection: Collection) => void;
  onClose: () => void;
}

export function CollectionDialog({ collection, onSaved, onClose }: Props) {
  const refresh = useRefreshCollections();
  const [method, setMethod] = useState<string>(collection?.method ?? "best");
  const save = useMutation({
    mutationFn: (values: Record<string, string>) => {
      const body = values as Schemas["CollectionRequest"];
      return unwrap(
        collection
          ? api.PATCH("/api/collections/{id}/", { ...byId(collection.id), body })
          : api.POST("/api/collections/", { body }),
      );
    },
    onSuccess: (saved) => refresh().then(() => onSaved(saved)),
  });

  return (
    <Dialog title={collection ? "Settings" : "New collection"} onClose={onClose}>
      <Form onSubmit={save.mutate}>
        <TextField
          label="Name"
          name="name"
          required
          maxLength={200}
          defaultValue={collection?.name}
          error={fieldError(save.error, "name")}
        />
        <TextArea label="Description" name="description" defaultValue={collection?.description} />
        {collection && (
          <Select label="Method" name="method" value={method} onChange={(event) => setMethod(event.target.value)}>
            <option value="best">Default: learns the nodes, their order and the punctuation</option>
            <option value="silvello">Silvello: learns the nodes only</option>
          </Select>
        )}
        {method === "silvello" && (
          <Select label="Pick its settings for" name="optimise" defaultValue={collection?.optimise}>
            <option value="f1">F</option>
            <option value="precision">Precision</option>
            <option value="recall">Recall</option>
          </Select>
        )}
        <ErrorNotice error={save.error} except={["name"]} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={save.isPending}>
            {collection ? "Save" : "Create"}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
