import { ArrowRight, CircleCheck, TriangleAlert } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";

import type { Schemas } from "@/api/client";
import { Badge, ButtonLink, Pagination, ProgressBar, Stack, Table } from "@/components";
import { formatNumber } from "@/lib/format";
import { titleOf } from "@/shared/papers/papers";

import styles from "./gold.module.css";

type Entry = Schemas["QueueEntry"];

const PAGE_SIZE = 50;

export const needsWork = (entry: Entry): boolean => !entry.completed_at || entry.lost > 0;

export function Queue({ entries }: { entries: Entry[] }) {
  const [page, setPage] = useState(1);
  const open = entries.filter(needsWork);
  const done = entries.filter((entry) => !needsWork(entry));
  return (
    <Stack gap={3}>
      <div className={styles.toolbar}>
        <h2>Your queue</h2>
        <ProgressBar label="Papers complete" value={done.length / entries.length} className={styles.bar} />
        <span className={styles.grow}>
          {formatNumber(done.length)} of {formatNumber(entries.length)} complete
        </span>
        {open[0] && (
          <ButtonLink variant="primary" icon={ArrowRight} to={`/gold/markings/${open[0].id}`}>
            {open[0].marked > 0 ? "Go on marking" : "Mark the next paper"}
          </ButtonLink>
        )}
      </div>
      <Table label="Your queue">
        <thead>
          <tr>
            <th scope="col">Paper</th>
            <th scope="col">Gold standard</th>
            <th scope="col" data-numeric>
              Marks
            </th>
            <th scope="col">State</th>
          </tr>
        </thead>
        <tbody>
          {[...open, ...done].slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((entry) => (
            <tr key={entry.id}>
              <td>
                <Link className={styles.title} to={`/gold/markings/${entry.id}`}>
                  {titleOf(entry.paper)}
                </Link>
              </td>
              <td className="muted">
                {entry.standard}
                {entry.assisted && " (assisted)"}
              </td>
              <td data-numeric>{formatNumber(entry.marked)}</td>
              <td>
                <State entry={entry} />
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
      <Pagination page={page} pageSize={PAGE_SIZE} count={entries.length} onChange={setPage} />
    </Stack>
  );
}

function State({ entry }: { entry: Entry }) {
  if (entry.lost > 0) {
    return (
      <Badge tone="warning" icon={TriangleAlert}>
        Needs attention
      </Badge>
    );
  }
  if (!entry.completed_at) return entry.marked > 0 ? <Badge tone="accent">Begun</Badge> : <Badge>To do</Badge>;
  return (
    <Badge tone="success" icon={CircleCheck}>
      Complete
    </Badge>
  );
}
