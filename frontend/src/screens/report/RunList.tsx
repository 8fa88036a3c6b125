import { useQueryClient } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { useState } from "react";
import { Link, useNavigate } from "react-router";

import { api, byId, unwrap } from "@/api/client";
import { useUser } from "@/api/session";
import { Badge, Card, ConfirmDialog, IconButton, Pagination, Table } from "@/components";
import { formatDateTime, formatFigure } from "@/lib/format";

import { useKept } from "./keptPlace";
import { isRunning, methodName, type Run } from "./model";
import styles from "./report.module.css";

const PAGE_SIZE = 10;

export function RunList({ runs, shown }: { runs: Run[]; shown?: number }) {
  const admin = useUser().role === "admin";
  const client = useQueryClient();
  const navigate = useNavigate();
  const [wantedPage, setPage] = useKept("page of runs", 1);
  const [deleting, setDeleting] = useState<number | null>(null);
  const page = Math.min(wantedPage, Math.ceil(runs.length / PAGE_SIZE));

  async function remove(id: number) {
    await unwrap(api.DELETE("/api/evaluations/{id}/", byId(id)));
    await client.invalidateQueries({ queryKey: ["evaluations"] });
    if (id === shown) await navigate("/report");
  }

  return (
    <Card title="All runs" className={styles.screenOnly}>
      <Table label="All runs" className={styles.compact}>
        <thead>
          <tr>
            <th scope="col">Run</th>
            <th scope="col">Started</th>
            <th scope="col">Gold standard</th>
            <th scope="col" colSpan={admin ? 2 : 1}>
              F of detection and matching, by feature
            </th>
          </tr>
        </thead>
        <tbody>
          {runs.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((run) => (
            <tr key={run.id} aria-current={run.id === shown || undefined}>
              <th scope="row">
                <Link to={`/report/${run.id}`}>Run {run.id}</Link>
              </th>
              <td className="muted">{[formatDateTime(run.started_at), run.started_by].filter(Boolean).join(", ")}</td>
              <td>
                {run.standard_name}
                {run.version && `, version ${run.version}`}
              </td>
              <td>
                {run.summary?.methods
                  .map(({ method, units }) => `${methodName(method)} ${formatFigure(units.feature?.both_f?.value)}`)
                  .join(" · ") ??
                  (isRunning(run) ? <Badge tone="accent">Running</Badge> : <Badge tone="danger">Failed</Badge>)}
              </td>
              {admin && (
                <td data-numeric>
                  <IconButton
                    label={`Delete run ${run.id}`}
                    icon={Trash2}
                    size="small"
                    onClick={() => setDeleting(run.id)}
                  />
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </Table>
      <Pagination page={page} pageSize={PAGE_SIZE} count={runs.length} onChange={setPage} />
      {deleting !== null && (
        <ConfirmDialog
          title={`Delete run ${deleting}?`}
          confirmLabel="Delete"
          danger
          onConfirm={() => remove(deleting)}
          onClose={() => setDeleting(null)}
        >
          Its report is deleted for good.
        </ConfirmDialog>
      )}
    </Card>
  );
}
