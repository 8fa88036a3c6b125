import { useMutation } from "@tanstack/react-query";
import { RefreshCw, ScanText, Trash2, UserRound, X } from "lucide-react";
import { useState } from "react";

import { api, unwrap } from "@/api/client";
import { Button, IconButton, Menu, Row, toast } from "@/components";
import { formatNumber } from "@/lib/format";
import { ExportButton } from "@/shared/exports/ExportButton";
import type { Filters } from "@/shared/papers/papers";
import { ReadMetadataDialog } from "@/shared/papers/ReadMetadataDialog";
import { PublishSelection } from "@/shared/publishing/PublishSelection";

import { AssigneeItems, DeleteDialog, retry } from "./actions";
import styles from "./library.module.css";

interface Props {
  selected: ReadonlySet<number>;
  onSelect: (ids: ReadonlySet<number>) => void;
  filters: Filters;
  matching: number;
}

export function SelectionBar({ selected, onSelect, filters, matching }: Props) {
  const [deleting, setDeleting] = useState(false);
  const [reading, setReading] = useState<number[]>(); // kept, since filled papers leave the filtered list
  const papers = [...selected];
  const clear = () => onSelect(new Set());
  const selectAll = useMutation({
    mutationFn: () => unwrap(api.GET("/api/papers/selection/", { params: { query: filters } })),
    onSuccess: (all) => onSelect(new Set(all.papers)),
    onError: toast.error,
  });
  const requeue = useMutation({ mutationFn: retry });

  return (
    <div className={styles.selection} role="group" aria-label="Selection">
      <Row>
        <IconButton size="small" label="Clear the selection" icon={X} onClick={clear} />
        <strong aria-live="polite">{formatNumber(selected.size)} selected</strong>
        {selected.size < matching && (
          <Button size="small" variant="ghost" busy={selectAll.isPending} onClick={() => selectAll.mutate()}>
            Select all {formatNumber(matching)}
          </Button>
        )}
      </Row>
      <Row>
        <Menu size="small" label="Assign" icon={UserRound}>
          <AssigneeItems papers={papers} />
        </Menu>
        <ExportButton size="small" scope={{ papers }} count={papers.length} />
        <PublishSelection papers={papers} />
        <Button size="small" icon={ScanText} onClick={() => setReading(papers)}>
          Read metadata
        </Button>
        <Button size="small" icon={RefreshCw} busy={requeue.isPending} onClick={() => requeue.mutate(papers)}>
          {filters.status === "failed" ? "Retry" : "Link again"}
        </Button>
        <Button size="small" icon={Trash2} onClick={() => setDeleting(true)}>
          Delete
        </Button>
      </Row>
      {reading && <ReadMetadataDialog papers={reading} onClose={() => setReading(undefined)} />}
      {deleting && <DeleteDialog papers={papers} onDeleted={clear} onClose={() => setDeleting(false)} />}
    </div>
  );
}
