import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { History } from "lucide-react";
import { useState } from "react";

import { api, type Schemas, unwrap } from "@/api/client";
import { useUser } from "@/api/session";
import { Badge, Button, EmptyState, Loaded, Pagination } from "@/components";
import { formatDateTime, plural } from "@/lib/format";

import { useActionLog } from "../desk/actionLog";
import { useCandidates } from "../desk/candidates";
import { useCursor } from "../desk/cursor";
import { useOpenPaper } from "../desk/openPaper";
import { whole } from "../model/state";
import { wholeStudy } from "../model/studyState";
import { StateSummary, StudySummary } from "../StateSummary";
import styles from "./sidebar.module.css";

type Action = Schemas["Action"];

const PAGE_SIZE = 30;
const WORDS: Record<Action["kind"], (action: Action) => string> = {
  judge: ({ summary, mentions, studies }) =>
    summary || `Judged ${mentions ? plural(mentions, "mention") : plural(studies.length, "study", "studies")}`,
  undo: ({ summary, redoes }) => `${redoes ? "Did again" : "Took back"}: ${summary || "an action"}`,
  correct: ({ summary }) => summary || "Corrected the text",
  finish: () => "Finished the paper",
  reopen: () => "Reopened the paper",
};

export function HistoryPanel() {
  const { data } = useOpenPaper();
  const { id } = data.paper;
  const [page, setPage] = useState(1);
  const params = { path: { id }, query: { page, page_size: PAGE_SIZE } };
  const history = useQuery({
    queryKey: ["papers", id, "history", page],
    queryFn: () => unwrap(api.GET("/api/papers/{id}/actions/", { params })),
    placeholderData: keepPreviousData,
  });
  return (
    <div className={styles.scrolling} tabIndex={0} role="group" aria-label="History">
      <Loaded query={history}>
        {({ count, results }) =>
          count ? (
            <>
              <ol className={styles.history}>
                {results.map((action) => (
                  <Line key={action.id} action={action} />
                ))}
              </ol>
              <Pagination page={page} pageSize={PAGE_SIZE} count={count} onChange={setPage} />
            </>
          ) : (
            <EmptyState icon={History} title="Nothing is decided yet">
              Each decision will stand here, with who made it and when.
            </EmptyState>
          )
        }
      </Loaded>
    </div>
  );
}

function Line({ action }: { action: Action }) {
  const { data, unsaved } = useOpenPaper();
  const { goTo } = useCursor();
  const { recordOf } = useCandidates();
  const log = useActionLog();
  const { username } = useUser();
  const { kind, by, undone, undoable, redoes, judgments, mentions, studies } = action;
  const undoing = unsaved.some(({ undoes }) => undoes === action.id);
  const placeOf = (decision: number) => data.decisions.find(({ id, lost }) => id === decision && !lost);
  return (
    <li>
      <div className={styles.who}>
        <strong>{by}</strong>
        <time dateTime={action.at}>{formatDateTime(action.at)}</time>
        {(undone || undoing) && <Badge>Undone</Badge>}
        {undoable && (kind !== "undo" || redoes) && by === username && !undoing && (
          <Button size="small" variant="ghost" onClick={() => log.undo(action)}>
            Undo
          </Button>
        )}
      </div>
      <p className={undone ? styles.undone : undefined}>{WORDS[kind](action)}</p>
      {action.old_text && (
        <details>
          <summary>Before and after</summary>
          <del>{action.old_text}</del>
          <ins>{action.new_text}</ins>
        </details>
      )}
      {studies.length > 0 && (
        <details>
          <summary>{plural(studies.length, "study", "studies")}</summary>
          {studies.map(({ key, name, state }) => (
            <div key={key}>
              <h3>{name}</h3>
              <StudySummary state={wholeStudy(state)} titleOf={(doi) => recordOf(doi)?.title} />
            </div>
          ))}
        </details>
      )}
      {mentions > 0 && (
        <details>
          <summary>{plural(mentions, "mention")}</summary>
          {judgments.map(({ decision, quote, state }) => (
            <div key={decision}>
              <button type="button" disabled={!placeOf(decision)} onClick={() => goTo(placeOf(decision))}>
                {quote}
              </button>
              <StateSummary state={whole(state)} titleOf={(doi) => recordOf(doi)?.title} />
            </div>
          ))}
          {mentions > judgments.length && <div>And {plural(mentions - judgments.length, "more", "more")}.</div>}
        </details>
      )}
    </li>
  );
}
