import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Link } from "react-router";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { Button, Card, ConfirmDialog, Pagination } from "@/components";
import { formatDateTime, plural } from "@/lib/format";

import styles from "./datasets.module.css";
import { refreshStudies, type Study } from "./study";

const PAGE_SIZE = 5;
const FIELDS: Record<string, string> = {
  name: "Name",
  name_de: "German name",
  name_en: "English name",
  other_names: "Other names",
  url: "Address",
  publisher: "Publisher",
};

export function MergedStudies({ study, canUndo }: { study: Study; canUndo: boolean }) {
  const [undoing, setUndoing] = useState<Schemas["StudyName"]>();
  if (study.merged.length === 0 && !undoing) return null;

  async function undo(id: number) {
    try {
      await unwrap(api.POST("/api/datasets/{id}/unmerge/", { ...byId(id), body: { into: study.id } }));
    } finally {
      await refreshStudies();
    }
  }

  return (
    <Card title="Merged into this study">
      <ul className={styles.entries}>
        {study.merged.map((merged) => (
          <li key={merged.id} className={`${styles.record} ${styles.recordFoot}`}>
            {merged.name}
            {canUndo && (
              <Button size="small" aria-label={`Undo the merge of ${merged.name}`} onClick={() => setUndoing(merged)}>
                Undo
              </Button>
            )}
          </li>
        ))}
      </ul>
      {undoing && (
        <ConfirmDialog
          title="Undo the merge?"
          confirmLabel="Undo the merge"
          onConfirm={() => undo(undoing.id)}
          onClose={() => setUndoing(undefined)}
        >
          “{undoing.name}” becomes a study of its own again, with its records and its uses. A use without a record that
          was confirmed after the merge stays here.
        </ConfirmDialog>
      )}
    </Card>
  );
}

export function StudyHistory({ study }: { study: number }) {
  const [page, setPage] = useState(1);
  const params = { path: { id: study }, query: { page, page_size: PAGE_SIZE } };
  const { data } = useQuery({
    queryKey: ["studies", "changes", params],
    queryFn: () => unwrap(api.GET("/api/datasets/{id}/changes/", { params })),
    placeholderData: keepPreviousData,
  });
  if (!data?.count) return null;
  return (
    <Card title="History">
      <ul className={styles.entries}>
        {data.results.map((change) => (
          <li key={change.id} className={styles.record}>
            <Change change={change} here={study} />
            <p className={styles.facts}>
              {change.user ?? "The registry’s grouping"} · {formatDateTime(change.created_at)}
            </p>
          </li>
        ))}
      </ul>
      <Pagination page={page} pageSize={PAGE_SIZE} count={data.count} onChange={setPage} />
    </Card>
  );
}

function Change({ change: { kind, study, other, details }, here }: { change: Schemas["StudyLogEntry"]; here: number }) {
  const partner = study.id === here ? other : study;
  const link = partner && <Link to={`/datasets/${partner.id}`}>{partner.name}</Link>;
  switch (kind) {
    case "create":
      return <p>Created</p>;
    case "merge":
      return study.id === here ? <p>Merged into {link}</p> : <p>“{study.name}” was merged into it</p>;
    case "unmerge":
      return <p>The merge with {link} was undone</p>;
    case "move": {
      const dois = details.dois as string[];
      return (
        <p title={dois.slice(0, 20).join("\n")}>
          {plural(dois.length, "record")} moved {study.id === here ? "to" : "here from"} {link}
        </p>
      );
    }
    case "edit":
      return Object.entries(details as Record<string, unknown[]>).map(([field, [was, is]]) => (
        <p key={field}>{describeEdit(field, was, is)}</p>
      ));
  }
}

function describeEdit(field: string, was: unknown, is: unknown): string {
  if (field === "ours") return is ? "Marked as ours" : "No longer ours";
  const [before, after] = [was, is].map((value) => [value].flat().join(", "));
  return `${FIELDS[field]}: ${after || "none"}${before ? ` (was ${before})` : ""}`;
}
