import { useMutation } from "@tanstack/react-query";
import {
  ArrowLeft,
  ArrowRight,
  CheckCheck,
  CircleCheck,
  Ellipsis,
  ExternalLink,
  Pencil,
  PencilLine,
  RefreshCw,
  RotateCcw,
  TextSearch,
} from "lucide-react";

import { api, byId, unwrap } from "@/api/client";
import { Badge, Button, ButtonLink, IconButton, Menu, MenuItem, ProgressBar, Spinner, toast } from "@/components";
import { formatNumber } from "@/lib/format";
import { titleOf, useNextPaper } from "@/shared/papers/papers";

import { ExportPaper } from "./ExportPaper";
import { PublishPaper } from "./PublishPaper";
import { refreshPaper } from "./queries";
import type { Desk } from "./useDesk";
import { originalAt } from "./useKeys";
import styles from "./Workspace.module.css";

export function Header({ desk }: { desk: Desk }) {
  const { paper, review, linking } = desk.data;
  const total = desk.mentions.filter(({ doubtful }) => !doubtful).length;
  const decided = total - desk.open.length;
  const nextPaper = useNextPaper({ after: paper.id });
  const request = useMutation({
    mutationFn: (send: () => Promise<unknown>) => send(),
    onSuccess: () => refreshPaper(paper.id),
    onError: toast.error,
  });
  const relink = () => unwrap(api.POST("/api/papers/{id}/retry/", byId(paper.id)));
  const reopen = () => unwrap(api.DELETE("/api/papers/{id}/finish/", byId(paper.id)));

  return (
    <div className={styles.header}>
      <ButtonLink to="/" variant="ghost" size="small" icon={ArrowLeft} aria-label="Back to the library" />
      <p className={styles.title} title={titleOf(paper)}>
        {titleOf(paper)}
      </p>
      {linking && (
        <p className={styles.progress} role="status">
          <Spinner /> Linking again…
        </p>
      )}
      {review.finished_at && (
        <Badge tone="success" icon={CircleCheck}>
          Finished by {review.finished_by?.username}
        </Badge>
      )}
      {total > 0 && (
        <div className={styles.progress}>
          <ProgressBar value={decided / total} label="Mentions decided" className={styles.bar} />
          {formatNumber(decided)} of {formatNumber(total)} decided
        </div>
      )}
      <IconButton
        label="Find in the text (f)"
        icon={TextSearch}
        size="small"
        onClick={() => desk.reader.current?.openFind()}
      />
      <ButtonLink to={originalAt(desk)} reloadDocument target="_blank" variant="ghost" size="small" icon={ExternalLink}>
        Original
      </ButtonLink>
      <ExportPaper paper={paper.id} iconOnly size="small" />
      <PublishPaper desk={desk} />
      <Menu iconOnly icon={Ellipsis} size="small" label="More for this paper">
        <MenuItem icon={Pencil} onSelect={() => desk.openDialog("details")}>
          Edit metadata
        </MenuItem>
        <MenuItem icon={PencilLine} onSelect={() => desk.correctText()}>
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
      {desk.open.length > 0 && (
        <Button size="small" icon={CheckCheck} onClick={() => desk.openDialog("sure")}>
          Accept all above 95%
        </Button>
      )}
      <Button
        size="small"
        variant={desk.open.length ? "secondary" : "primary"}
        onClick={() => desk.openDialog("finish")}
      >
        {review.finished_at ? "Summary" : "Finish"}
      </Button>
    </div>
  );
}
