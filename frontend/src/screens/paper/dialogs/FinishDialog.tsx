import { useMutation, useQuery } from "@tanstack/react-query";

import { api, byId, unwrap } from "@/api/client";
import { Button, CopyButton, Dialog, DialogActions, ErrorNotice, Loaded, Notice, Row } from "@/components";
import { plural } from "@/lib/format";
import { MissingMetadata } from "@/shared/papers/MissingMetadata";
import { useNextPaper } from "@/shared/papers/papers";

import { useMentions } from "../desk/mentions";
import { useOpenPaper } from "../desk/openPaper";
import { useView } from "../desk/view";
import { ExportPaper } from "../ExportPaper";
import { useOutbox, whenSaved } from "../outbox/useOutbox";
import { refreshPaper } from "../queries";
import styles from "./dialogs.module.css";
import { citationsOf, PaperSummary } from "./PaperSummary";
import type { DialogProps } from "./props";

export function FinishDialog({ onClose }: DialogProps) {
  const { data } = useOpenPaper();
  const { open, lost, cards } = useMentions();
  const { way } = useView();
  const openCards = way === "studies" ? cards.filter((card) => card.open).length : 0;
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
    openCards > 0 && `${plural(openCards, "study is", "studies are")} still open.`,
    !openCards && open.length > 0 && `${plural(open.length, "mention is", "mentions are")} still open.`,
    lost.length > 0 && `${plural(lost.length, "decision needs", "decisions need")} attention.`,
  ].filter(Boolean);
  const citations = summary.data?.uses.filter(({ role }) => role === "used").flatMap(citationsOf) ?? [];
  return (
    <Dialog title="The studies of this paper" width="wide" onClose={onClose}>
      {left.length > 0 && <Notice tone="warning">{left.join(" ")}</Notice>}
      <Loaded query={summary}>{(data) => <PaperSummary {...data} />}</Loaded>
      <MissingMetadata paper={id} />
      <ErrorNotice error={finish.error} />
      <DialogActions>
        <Row className={styles.aside}>
          <ExportPaper paper={id} />
          {citations.length > 1 && (
            <CopyButton text={citations.join("\n")} label="Copy citations of the data used" size="medium" />
          )}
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
