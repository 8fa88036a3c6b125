import { Check, CircleAlert, Ellipsis, ExternalLink, Pencil, RefreshCw, Trash2, TriangleAlert } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";

import { Badge, Button, Menu, MenuItem, MenuLabel, MenuSeparator, ProgressBar, Row } from "@/components";
import { formatAuthors, formatDate, formatDateTime, formatNumber, sentence } from "@/lib/format";
import { EditPaperDialog } from "@/shared/papers/EditPaperDialog";
import { titleOf, useLibraryPlace } from "@/shared/papers/papers";

import { AssigneeItems, DeleteDialog, retry } from "./actions";
import styles from "./library.module.css";
import type { Paper } from "./papers";

const STEPS = {
  queued: { label: "Waiting", progress: 0.05 },
  reading: { label: "Reading", progress: 0.3 },
  detecting: { label: "Finding mentions", progress: 0.6 },
  ranking: { label: "Ranking", progress: 0.85 },
};

interface Props {
  paper: Paper;
  selected: boolean;
  onToggle: (extend: boolean) => void;
  onDeleted: () => void;
}

export function PaperRow({ paper, selected, onToggle, onDeleted }: Props) {
  const [dialog, setDialog] = useState<"edit" | "delete">();
  const { id, review, state } = paper;
  const library = useLibraryPlace();
  const title = titleOf(paper);
  const close = () => setDialog(undefined);
  return (
    <tr className={styles.row} data-selected={selected || undefined}>
      <td>
        <input
          type="checkbox"
          aria-label={`Select ${title}`}
          checked={selected}
          onChange={({ nativeEvent }) => onToggle((nativeEvent as MouseEvent).shiftKey)}
        />
      </td>
      <td>
        <Link to={`/papers/${id}`} state={library.state} className={styles.title} title={title} data-paper>
          {title}
        </Link>
        <div className={styles.byline}>
          {paper.is_sample && <Badge tone="special">Sample</Badge>}
          {paper.published && <Badge tone="accent">Public</Badge>}
          <span>{[formatAuthors(paper.authors), paper.title && paper.file_name].filter(Boolean).join(" · ")}</span>
        </div>
        {paper.error && <p className={styles.error}>{sentence(paper.error)}</p>}
      </td>
      <td className="muted">{paper.year}</td>
      <td>
        <Status paper={paper} />
      </td>
      <td data-numeric>
        {state === "ready" && review.mentions > 0 && (
          <>
            <strong>{formatNumber(review.open_mentions)}</strong>{" "}
            <span className="muted">of {formatNumber(review.mentions)}</span>
          </>
        )}
      </td>
      <td data-numeric>
        {review.studies > 0 && formatNumber(review.studies_used)}
        {review.studies > review.studies_used && (
          <span className="muted" title="The others are only mentioned, or stand in cited titles">
            {" "}
            of {formatNumber(review.studies)}
          </span>
        )}
      </td>
      <td className={styles.assignee}>{review.assignee?.username}</td>
      <td className={styles.date} title={formatDateTime(paper.added_at)}>
        {formatDate(paper.added_at)}
      </td>
      <td className={styles.more}>
        <Menu iconOnly size="small" icon={Ellipsis} label={`Actions for ${title}`}>
          <MenuItem icon={Pencil} onSelect={() => setDialog("edit")}>
            Edit metadata
          </MenuItem>
          <MenuItem icon={ExternalLink} href={`/api/papers/${id}/original/`}>
            Open the original
          </MenuItem>
          {state === "ready" && (
            <MenuItem icon={RefreshCw} onSelect={() => retry([id])}>
              Link again
            </MenuItem>
          )}
          <MenuItem icon={Trash2} danger onSelect={() => setDialog("delete")}>
            Delete
          </MenuItem>
          <MenuSeparator />
          <MenuLabel>Assign to</MenuLabel>
          <AssigneeItems papers={[id]} current={review.assignee?.id ?? null} />
        </Menu>
        {dialog === "edit" && <EditPaperDialog paper={paper} onClose={close} />}
        {dialog === "delete" && <DeleteDialog papers={[id]} title={title} onDeleted={onDeleted} onClose={close} />}
      </td>
    </tr>
  );
}

function Status({ paper: { id, state, review, progress: detail } }: { paper: Paper }) {
  if (state === "failed") {
    return (
      <Row gap={1}>
        <Badge tone="danger" icon={CircleAlert}>
          Failed
        </Badge>
        <Button size="small" variant="ghost" onClick={() => retry([id])}>
          Retry
        </Button>
      </Row>
    );
  }
  if (state !== "ready") {
    const { label, progress } = STEPS[state];
    return (
      <div className={styles.step}>
        {detail || label}
        <ProgressBar label={label} value={progress} />
      </div>
    );
  }
  if (review.lost_decisions > 0)
    return (
      <Badge tone="warning" icon={TriangleAlert}>
        Needs attention
      </Badge>
    );
  if (review.finished_at)
    return (
      <Badge tone="success" icon={Check}>
        Finished
      </Badge>
    );
  if (review.mentions === 0) return <Badge>Nothing found</Badge>;
  return review.open_mentions > 0 ? <Badge tone="warning">To review</Badge> : <Badge tone="accent">All decided</Badge>;
}
