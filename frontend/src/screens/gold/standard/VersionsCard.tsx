import { Snowflake } from "lucide-react";
import { useState } from "react";

import { api, byId, unwrap } from "@/api/client";
import { Button, Card, Dialog, DialogActions, ErrorNotice, Form, Table, TextField } from "@/components";
import { formatDateTime, plural } from "@/lib/format";

import { type Standard, useStandardChange } from "../queries";
import { ExportMenu } from "./ExportMenu";

export function VersionsCard({ standard, admin }: { standard: Standard; admin: boolean }) {
  const [freezing, setFreezing] = useState(false);
  const freeze = (
    <Button icon={Snowflake} disabled={standard.settled === 0} onClick={() => setFreezing(true)}>
      Freeze a version
    </Button>
  );
  return (
    <Card
      title="Frozen versions"
      description="A version keeps the labels and the text of the papers that count, whatever changes later."
      actions={admin && freeze}
    >
      {standard.versions.length > 0 && (
        <Table label="Frozen versions">
          <tbody>
            {standard.versions.map((version) => (
              <tr key={version.number}>
                <th scope="row">Version {version.number}</th>
                <td>{plural(version.papers, "paper")}</td>
                <td className="muted">{formatDateTime(version.frozen_at)}</td>
                <td>{version.note}</td>
                <td data-numeric>
                  <ExportMenu standard={standard.id} version={version.number} />
                </td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
      {freezing && <FreezeDialog standard={standard} onClose={() => setFreezing(false)} />}
    </Card>
  );
}

function FreezeDialog({ standard, onClose }: { standard: Standard; onClose: () => void }) {
  const freeze = useStandardChange(
    ({ note }: Record<string, string>) =>
      unwrap(api.POST("/api/gold/standards/{id}/versions/", { ...byId(standard.id), body: { note } })),
    onClose,
  );
  return (
    <Dialog title={`Freeze version ${standard.versions.length + 1}`} onClose={onClose}>
      <Form onSubmit={freeze.mutate}>
        <p>
          It takes the papers that count: {standard.settled} of {standard.paper_count}. They can then no longer be
          deleted from the library.
        </p>
        <TextField label="Note" name="note" maxLength={300} hint="Optional." />
        <ErrorNotice error={freeze.error} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={freeze.isPending}>
            Freeze
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
