import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Pencil, Trash2 } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";

import { api, byId, unwrap } from "@/api/client";
import { Badge, ConfirmDialog, Dialog, IconButton, Loaded, Notice, Stack, Table } from "@/components";
import { fileAddress } from "@/shared/collections/fileAddress";

import styles from "./collections.module.css";
import { ExampleForm } from "./ExampleForm";
import { NewExamples } from "./NewExamples";
import { type Collection, type Example, useRefreshCollections } from "./queries";

export function Examples({ collection: { id, trained_at, file_count } }: { collection: Collection }) {
  const refresh = useRefreshCollections();
  const examples = useQuery({
    queryKey: ["collections", id, "examples", trained_at],
    queryFn: () => unwrap(api.GET("/api/collections/{id}/examples/", byId(id))),
    placeholderData: keepPreviousData,
  });
  const [edited, setEdited] = useState<Example>();
  const [doomed, setDoomed] = useState<Example>();
  if (file_count === 0) return <Notice>Upload a file first: each example cites a part of one.</Notice>;

  return (
    <Stack gap={5}>
      <NewExamples collection={id} />
      <Loaded query={examples}>
        {(rows) =>
          rows.length > 0 && (
            <Table label="Examples">
              <thead>
                <tr>
                  <th scope="col">Example</th>
                  <th scope="col">Result</th>
                  <th scope="col" className={styles.tools}>
                    <span className="visually-hidden">Actions</span>
                  </th>
                </tr>
              </thead>
              <tbody>
                {rows.map((example) => (
                  <tr key={example.id}>
                    <td>
                      <Understood collection={id} example={example} />
                    </td>
                    <td>
                      <Outcome example={example} />
                    </td>
                    <td className={styles.tools}>
                      <IconButton icon={Pencil} label="Edit the example" onClick={() => setEdited(example)} />
                      <IconButton icon={Trash2} label="Delete the example" onClick={() => setDoomed(example)} />
                    </td>
                  </tr>
                ))}
              </tbody>
            </Table>
          )
        }
      </Loaded>
      {edited && (
        <Dialog title="Edit the example" onClose={() => setEdited(undefined)}>
          <ExampleForm
            text={edited.citation}
            corrects={trained_at ? { collection: id, example: edited.id } : undefined}
            save={(citation) =>
              unwrap(api.PATCH("/api/citation-examples/{id}/", { ...byId(edited.id), body: { citation } }))
            }
            onClose={() => setEdited(undefined)}
          />
        </Dialog>
      )}
      {doomed && (
        <ConfirmDialog
          title="Delete the example?"
          confirmLabel="Delete"
          danger
          onConfirm={() => unwrap(api.DELETE("/api/citation-examples/{id}/", byId(doomed.id))).then(refresh)}
          onClose={() => setDoomed(undefined)}
        >
          {doomed.citation}
        </ConfirmDialog>
      )}
    </Stack>
  );
}

function Understood({ collection, example }: { collection: number; example: Example }) {
  const { citation, fit, file, file_name } = example;
  const quoted = (texts: string[]) => texts.map((text) => `“${text}”`).join(", ");
  return (
    <>
      <p className={styles.example}>{citation}</p>
      {fit && fit.unplaced.length > 0 && <p className={styles.problem}>Could not place {quoted(fit.unplaced)}</p>}
      {fit?.reproduced && fit.reproduced !== citation && (
        <p className={styles.note}>The learned style gives: {fit.reproduced}</p>
      )}
      <p className={styles.note}>
        <Link to={fileAddress(collection, file, fit ? [fit.xpath] : [])}>{file_name}</Link>
        {fit && fit.fixed.length > 0 && ` · not in the file, so kept as fixed words: ${quoted(fit.fixed)}`}
      </p>
    </>
  );
}

function Outcome({ example: { citation, fit } }: { example: Example }) {
  if (!fit) return <Badge>Not learned yet</Badge>;
  if (fit.unplaced.length > 0) return <Badge tone="warning">Not all placed</Badge>;
  return fit.reproduced === citation ? <Badge tone="success">Reproduced</Badge> : <Badge tone="accent">Differs</Badge>;
}
