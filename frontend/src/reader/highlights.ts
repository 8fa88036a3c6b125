import { countWhile, type Span } from "./text";

export type HighlightTone = "open" | "accepted" | "rejected" | "unmatched" | "unregistered" | "doubtful";

export interface Highlight extends Span {
  tone: HighlightTone;
  /** Its state in words, shown on hover. */
  label: string;
  /** The next decision would touch it too. */
  related?: boolean;
  /** It steps back, so that those which are being decided stand out. */
  faint?: boolean;
}

/** A stretch of text that was searched for or linked to. */
export interface Found extends Span {
  current: boolean;
}

/** Those of the sorted spans that reach into `range`. */
export function within<T extends Span>(spans: readonly T[], range: Span): T[] {
  const first = countWhile(spans, (span) => span.end <= range.start);
  return spans.slice(
    first,
    countWhile(spans, (span) => span.start < range.end),
  );
}

/** Cuts `range` into the sorted spans and the gaps between them. Where spans overlap, the earlier one wins. */
export function cut<T extends Span>(range: Span, spans: readonly T[]): (Span & { of?: T })[] {
  const pieces: (Span & { of?: T })[] = [];
  let reached = range.start;
  for (const span of spans) {
    const [start, end] = [Math.max(reached, span.start), Math.min(range.end, span.end)];
    if (start >= end) continue;
    if (reached < start) pieces.push({ start: reached, end: start });
    pieces.push({ start, end, of: span });
    reached = end;
  }
  if (reached < range.end) pieces.push({ start: reached, end: range.end });
  return pieces;
}
