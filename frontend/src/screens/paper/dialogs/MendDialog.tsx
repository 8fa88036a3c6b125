import { ArrowLeft, ArrowRight } from "lucide-react";
import { type KeyboardEvent, useState } from "react";

import { Button, Dialog, DialogActions, IconButton, Kbd, Notice } from "@/components";
import { Excerpt, type Span } from "@/reader";

import { useSpanEditing } from "../desk/useSpanEditing";
import { moveEdge } from "../model/mending";
import styles from "./dialogs.module.css";
import type { MentionDialogProps } from "./props";

export function MendDialog({ mention, seen, onClose }: MentionDialogProps) {
  const { text } = seen;
  const spans = useSpanEditing(seen);
  const [span, setSpan] = useState<Span>({ start: mention.start, end: mention.end });
  const objection = spans.objection(span, mention);
  const move = (edge: keyof Span, direction: 1 | -1) => setSpan(moveEdge(text, span, edge, direction));

  function save() {
    if (objection) return;
    spans.mark(span, mention);
    onClose();
  }

  function onKeyDown(event: KeyboardEvent) {
    const direction = ({ ArrowLeft: -1, ArrowRight: 1 } as const)[event.key];
    if (direction) move(event.shiftKey ? "start" : "end", direction);
    else if (event.key === "Enter" && !(event.target instanceof HTMLButtonElement)) save();
    else return;
    event.preventDefault();
  }

  const arrows = (edge: keyof Span) => (
    <>
      <IconButton
        label={`Move the ${edge} left`}
        icon={ArrowLeft}
        repeatable
        variant="secondary"
        onClick={() => move(edge, -1)}
      />
      <IconButton
        label={`Move the ${edge} right`}
        icon={ArrowRight}
        repeatable
        variant="secondary"
        onClick={() => move(edge, 1)}
      />
    </>
  );
  return (
    <Dialog title="Mend the span" onClose={onClose}>
      <div className={styles.mending} onKeyDown={onKeyDown}>
        <p className={styles.excerpt} tabIndex={0} aria-live="polite" data-autofocus>
          <Excerpt {...text.quote(span, 70)} />
        </p>
        <div>
          Start {arrows("start")} <span /> End {arrows("end")}
        </div>
        <p className="muted">
          <Kbd>←</Kbd> <Kbd>→</Kbd> move the end by a word, and with <Kbd>Shift</Kbd> the start. For part of a word,
          select it in the text instead.
        </p>
      </div>
      {objection && <Notice tone="warning">{objection}</Notice>}
      <DialogActions>
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="primary" disabled={objection !== null} onClick={save}>
          Mend
        </Button>
      </DialogActions>
    </Dialog>
  );
}
