import { useMutation, useQuery } from "@tanstack/react-query";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { Button, CopyButton, Dialog, DialogActions, ErrorNotice, Loaded, Notice, Row } from "@/components";
import { plural } from "@/lib/format";
import { useNextPaper } from "@/shared/papers/papers";

import { useMentions } from "../desk/mentions";
import { useOpenPaper } from "../desk/openPaper";
import { ExportPaper } from "../ExportPaper";
import { VERDICTS } from "../model/state";
import { useOutbox, whenSaved } from "../outbox/useOutbox";
import { refreshPaper } from "../queries";
import { VerdictBadge } from "../StateSummary";
import styles from "./dialogs.module.css";
import type { DialogProps } from "./props";

export function FinishDialog({ onClose }: DialogProps) {
  const { data } = useOpenPaper();
  const { open, lost } = useMentions();
  const outbox = useOutbox();
  const { id } = data.paper;
  const finished = data.review.finished_at !== null;
  const nextPaper = useNextPaper({ after: id });
  const summary = useQuery({
    queryKey: ["papers", id, "summary"],
    queryFn: () => whenSaved(outbox, id).then(() => unwrap(api.GET("/api/papers/{id}/summary/", byId(id)))),
    gcTime: 0,
  });
  const finish = useMutation({
    async mutationFn(then: "stay" | "next") {
      await whenSaved(outbox, id);
      await unwrap(api.POST("/api/papers/{id}/finish/", byId(id)));
      void refreshPaper(id);
      if (then === "next") await nextPaper.mutateAsync();
    },
    onSuccess: onClose,
  });

  const left = [
    open.length > 0 && `${plural(open.length, "mention is", "mentions are")} still open.`,
    lost.length > 0 && `${plural(lost.length, "decision needs", "decisions need")} attention.`,
  ].filter(Boolean);
  const citations = summary.data?.datasets.map(({ citation }) => citation) ?? [];
  return (
    <Dialog title="The datasets of this paper" width="wide" onClose={onClose}>
      {left.length > 0 && <Notice tone="warning">{left.join(" ")}</Notice>}
      <Loaded query={summary}>{(data) => <Summary {...data} />}</Loaded>
      <ErrorNotice error={finish.error} />
      <DialogActions>
        <Row className={styles.aside}>
          <ExportPaper paper={id} />
          {citations.length > 1 && <CopyButton text={citations.join("\n")} label="Copy all citations" size="medium" />}
        </Row>
        {!finished && (
          <Button busy={finish.isPending} onClick={() => finish.mutate("stay")}>
            Finish
          </Button>
        )}
        <Button variant="primary" busy={finish.isPending} onClick={() => finish.mutate("next")} data-autofocus>
          {finished ? "Next paper" : "Finish and open the next"}
        </Button>
      </DialogActions>
    </Dialog>
  );
}

function Summary({ datasets, unregistered, unmatched }: Schemas["PaperSummary"]) {
  const names = (list: typeof unregistered, verdict: keyof typeof VERDICTS) =>
    list.map(({ name, mentions }) => (
      <li key={`${verdict} ${name}`} className={styles.dataset}>
        <h3>
          {name} <span className="muted">{plural(mentions, "mention")}</span>
        </h3>
        <VerdictBadge {...VERDICTS[verdict]} />
      </li>
    ));
  return (
    <ul className={styles.list} aria-label="Datasets" tabIndex={0}>
      {datasets.map(({ record, mentions, citation }) => (
        <li key={record.doi} className={styles.dataset}>
          <h3>
            {record.title} <span className="muted">{plural(mentions, "mention")}</span>
          </h3>
          <CopyButton text={citation} label="Copy citation" />
          <p className={styles.quote}>{citation}</p>
        </li>
      ))}
      {!datasets.length && <li className="muted">No record is accepted for this paper.</li>}
      {names(unregistered, "unregistered")}
      {names(unmatched, "none_of_these")}
    </ul>
  );
}
