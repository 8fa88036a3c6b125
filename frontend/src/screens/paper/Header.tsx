import { useMutation } from "@tanstack/react-query";
import { ArrowRight, CheckCheck, CircleCheck, Ellipsis, Pencil, PencilLine, RefreshCw, RotateCcw } from "lucide-react";

import { api, byId, unwrap } from "@/api/client";
import { Badge, Button, Menu, MenuItem, ProgressBar, Spinner, toast } from "@/components";
import { formatNumber } from "@/lib/format";
import { DeskHeader } from "@/shared/desk/DeskFrame";
import { ReaderButtons } from "@/shared/desk/ReaderButtons";
import { titleOf, useLibraryPlace, useNextPaper } from "@/shared/papers/papers";

import { useCorrectText, useOriginalAtCursor } from "./desk/commands";
import { useDialog } from "./desk/dialog";
import { useMentions } from "./desk/mentions";
import { useOpenPaper } from "./desk/openPaper";
import { useView } from "./desk/view";
import { ExportPaper } from "./ExportPaper";
import styles from "./paper.module.css";
import { PublishPaper } from "./PublishPaper";
import { refreshPaper } from "./queries";

export function Header() {
  const { data, reader } = useOpenPaper();
  const { mentions, open: openMentions, cards } = useMentions();
  const byStudy = useView().way === "studies";
  const { openDialog } = useDialog();
  const correctText = useCorrectText();
  const original = useOriginalAtCursor();
  const { paper, review, linking, outdated } = data;
  const open = byStudy ? cards.filter((card) => card.open) : openMentions;
  const total = (
    byStudy ? cards.filter(({ group }) => group !== "doubtful") : mentions.filter(({ doubtful }) => !doubtful)
  ).length;
  const decided = total - open.length;
  const library = useLibraryPlace();
  const nextPaper = useNextPaper({ after: paper.id });
  const request = useMutation({
    mutationFn: (send: () => Promise<unknown>) => send(),
    onSuccess: () => refreshPaper(paper.id),
    onError: toast.error,
  });
  const relink = () => unwrap(api.POST("/api/papers/{id}/retry/", byId(paper.id)));
  const reopen = () => unwrap(api.DELETE("/api/papers/{id}/finish/", byId(paper.id)));

  return (
    <DeskHeader back={{ to: library.address, label: "Back to the library" }} title={titleOf(paper)}>
      {linking && (
        <p className={styles.progress} role="status">
          <Spinner /> {outdated ? "Suggestions out of date. Updating…" : "Linking again…"}
        </p>
      )}
      {outdated && !linking && <Badge tone="warning">Suggestions out of date. Linking again failed.</Badge>}
      {review.finished_at && (
        <Badge tone="success" icon={CircleCheck}>
          Finished by {review.finished_by?.username}
        </Badge>
      )}
      {total > 0 && (
        <div className={styles.progress}>
          <ProgressBar
            value={decided / total}
            label={byStudy ? "Studies decided" : "Mentions decided"}
            className={styles.bar}
          />
          {formatNumber(decided)} of {formatNumber(total)} decided
        </div>
      )}
      <ReaderButtons reader={reader} originalUrl={original} />
      <ExportPaper paper={paper.id} iconOnly size="small" />
      <PublishPaper />
      <Menu iconOnly icon={Ellipsis} size="small" label="More for this paper">
        <MenuItem icon={Pencil} onSelect={() => openDialog("details")}>
          Edit metadata
        </MenuItem>
        <MenuItem icon={PencilLine} onSelect={() => correctText()}>
          Correct the text here
        </MenuItem>
        <MenuItem icon={RefreshCw} onSelect={() => request.mutate(relink)}>
          Link again
        </MenuItem>
        {review.finished_at && (
          <MenuItem icon={RotateCcw} onSelect={() => request.mutate(reopen)}>
            Reopen the paper
          </MenuItem>
        )}
        <MenuItem icon={ArrowRight} onSelect={() => nextPaper.mutate()}>
          Next paper
        </MenuItem>
      </Menu>
      {open.length > 0 && !byStudy && (
        <Button size="small" icon={CheckCheck} onClick={() => openDialog("sure")}>
          Accept all above 95%
        </Button>
      )}
      <Button size="small" variant={open.length ? "secondary" : "primary"} onClick={() => openDialog("finish")}>
        {review.finished_at ? "Summary" : "Finish"}
      </Button>
    </DeskHeader>
  );
}
