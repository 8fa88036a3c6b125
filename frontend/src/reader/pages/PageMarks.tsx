import clsx from "clsx";
import { type PointerEvent, type ReactNode, useState } from "react";

import { type Found, type Highlight, within } from "../highlights";
import reader from "../Reader.module.css";
import { sameSpan, type Span, spanKey } from "../text";
import tones from "../tones.module.css";
import styles from "./Pages.module.css";
import { boxesOf, nearestWord, type Word } from "./places";

export interface Marks {
  highlights: readonly Highlight[];
  found: readonly Found[];
  current: Span | null;
  selection: Span | null;
  onPick?: (highlight: Highlight) => void;
  onSelect: (span: Span | null) => void;
  selectionActions?: (span: Span) => ReactNode;
}

const DRAG = 4; // pixels; less is a click

const percent = (share: number) => `${100 * share}%`;
const frameOf = ({ left, top, right, bottom }: Word) => ({
  left: percent(left),
  top: percent(top),
  width: percent(right - left),
  height: percent(bottom - top),
});

/** Lies over a page's picture. Dragging selects whole words, and a double click selects one. */
export function PageMarks({ words, marks }: { words: readonly Word[]; marks: Marks }) {
  const { current, selection, onPick, onSelect } = marks;
  const [drag, setDrag] = useState<{ from: Word; x: number; y: number } | null>(null);
  const range = { start: words[0]?.start ?? 0, end: words.at(-1)?.end ?? 0 };

  function wordAt({ currentTarget, clientX, clientY }: Pick<PointerEvent, "currentTarget" | "clientX" | "clientY">) {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    return nearestWord(words, (clientX - left) / width, (clientY - top) / height);
  }
  const select = (from?: Word, to = from) =>
    from && to && onSelect({ start: Math.min(from.start, to.start), end: Math.max(from.end, to.end) });

  function onPointerDown(event: PointerEvent) {
    const from = wordAt(event);
    if (event.button !== 0 || !from) return;
    onSelect(null);
    setDrag({ from, x: event.clientX, y: event.clientY });
  }
  function onPointerMove(event: PointerEvent) {
    if (!drag) return;
    if (!event.buttons) return setDrag(null);
    if (Math.hypot(event.clientX - drag.x, event.clientY - drag.y) < DRAG) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    select(drag.from, wordAt(event));
  }

  const selected = selection ? boxesOf(words, selection) : [];
  const last = selection && selection.end <= range.end && !drag ? selected.at(-1) : undefined;
  const actions = selection && last && marks.selectionActions?.(selection);
  return (
    <>
      <div
        className={styles.marks}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onPointerUp={() => setDrag(null)}
        onPointerCancel={() => setDrag(null)}
        onDoubleClick={(event) => select(wordAt(event))}
      >
        {within(marks.highlights, range).flatMap((highlight) =>
          boxesOf(words, highlight).map((box) => (
            <mark
              key={`${highlight.start} ${box.start}`}
              className={clsx(
                styles.mark,
                tones.highlight,
                highlight.related && tones.related,
                highlight.faint && tones.faint,
              )}
              style={frameOf(box)}
              data-span={spanKey(highlight)}
              data-tone={highlight.tone}
              aria-current={sameSpan(highlight, current) || undefined}
              title={highlight.label}
              onClick={() => onPick?.(highlight)}
            />
          )),
        )}
        {within(marks.found, range).flatMap((found) =>
          boxesOf(words, found).map((box) => (
            <span
              key={`${found.start} ${box.start}`}
              className={styles.found}
              style={frameOf(box)}
              data-found={found.current ? "current" : "other"}
            />
          )),
        )}
        {selected.map((box) => (
          <span key={box.start} className={styles.found} style={frameOf(box)} />
        ))}
      </div>
      {last && actions && (
        <div
          role="group"
          aria-label="Selected text"
          className={clsx(reader.selection, styles.actions)}
          style={{
            top: percent(last.bottom),
            left: `clamp(11rem, ${percent((last.left + last.right) / 2)}, 100% - 11rem)`,
          }}
        >
          {actions}
        </div>
      )}
    </>
  );
}
