import { useMutation } from "@tanstack/react-query";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { Button, ButtonLink, Dialog, DialogActions, ErrorNotice, Form, Notice, TextArea } from "@/components";
import { plural } from "@/lib/format";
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
        <TextArea
          label="The citation as JSON"
          name="json"
          rows={5}
          required
          spellCheck={false}
          onChange={() => resolve.reset()}
        />
        <ErrorNotice error={resolve.error} />
        {found && (
          <div role="status">
            <Notice tone={found.changed ? "warning" : "success"}>{verdict(found)}</Notice>
            <ul className={styles.sources}>
              {found.nodes.map(({ xpath, text, was, same }) => (
                <li key={xpath}>
                  {same === false && was !== null && <del>{was}</del>} {text ?? <em>gone</em>} <code>{xpath}</code>
                </li>
              ))}
              {found.added.map(({ xpath, text }) => (
                <li key={xpath}>
                  <ins>{text}</ins> <code>{xpath}</code>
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

function verdict({ identifier, changed, cited, nodes, added }: Schemas["ResolvedCitation"]): string {
  if (!changed) return `${identifier} is unchanged since it was cited.`;
  const differing = nodes.filter(({ same }) => same === false).length;
  const findings = [
    cited.some(({ same }) => !same) && "The cited node is gone or reads differently.",
    differing > 0 &&
      `${plural(differing, "value of the citation is", "values of the citation are")} no longer the same.`,
    added.length > 0 && `Cited today, it would give ${plural(added.length, "more value")}.`,
    nodes.some(({ same }) => same === null) && "The JSON has no “parts”, so compare the values below yourself.",
  ].filter(Boolean);
  return `${identifier} has changed since it was cited. ${findings.join(" ") || "Each value of the citation still reads the same."}`;
}
