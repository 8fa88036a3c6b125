import { useMutation } from "@tanstack/react-query";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { Button, ButtonLink, Dialog, DialogActions, ErrorNotice, Form, Notice, TextArea } from "@/components";
import { fileAddress } from "@/shared/collections/fileAddress";

import styles from "./file.module.css";

export function ResolveDialog({ collection, onClose }: { collection: number; onClose: () => void }) {
  const resolve = useMutation({
    mutationFn: async (text: string) =>
      unwrap(api.POST("/api/collections/{id}/resolve/", { ...byId(collection), body: parse(text) })),
  });
  const found = resolve.data;
  const remaining = found?.cited.filter(({ text }) => text !== null).map(({ xpath }) => xpath);

  return (
    <Dialog title="Resolve a citation" width="wide" onClose={onClose}>
      <Form onSubmit={({ json = "" }) => resolve.mutate(json)}>
        <TextArea label="The citation as JSON" name="json" rows={5} required spellCheck={false} />
        <ErrorNotice error={resolve.error} />
        {found && (
          <div role="status">
            <Notice tone={found.changed ? "warning" : "success"}>{verdict(found)}</Notice>
            <ul className={styles.sources}>
              {found.nodes.map(({ xpath, text }) => (
                <li key={xpath}>
                  {text ?? <em>gone</em>} <code>{xpath}</code>
                </li>
              ))}
            </ul>
          </div>
        )}
        <DialogActions>
          {found && <ButtonLink to={fileAddress(collection, found.file, remaining)}>Show in the file</ButtonLink>}
          <Button type="submit" variant="primary" busy={resolve.isPending}>
            Resolve
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}

function parse(text: string): Schemas["MachineCitationRequest"] {
  try {
    return JSON.parse(text) as Schemas["MachineCitationRequest"];
  } catch {
    throw new Error("This is not JSON. Paste what the JSON button beside a citation copies.");
  }
}

function verdict({ identifier, changed, cited }: Schemas["ResolvedCitation"]): string {
  if (!changed) return `${identifier} is unchanged since it was cited.`;
  const node = cited.every(({ same }) => same) ? "still reads the same" : "is gone or reads differently";
  return `${identifier} has changed since it was cited. The cited node ${node}.`;
}
