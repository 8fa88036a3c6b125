import type { PaperText, Quote, Span } from "@/reader";

import { answerOf } from "../answers";
import type { MarkChange, QuotedMark } from "../outbox/markOutbox";
import { type Mark, withMarks } from "./marks";

const contentOf = (mark: Mark) => JSON.stringify([mark.start, mark.end, answerOf(mark)]);

/** What turns one list of marks into the other. Each mark goes with its words, in case the text is corrected. */
export function changeBetween(text: PaperText, before: readonly Mark[], after: readonly Mark[]): MarkChange {
  function onlyIn(marks: readonly Mark[], others: readonly Mark[]): QuotedMark[] {
    const shared = new Set(others.map(contentOf));
    return marks
      .filter((mark) => !shared.has(contentOf(mark)))
      .map((mark) => ({ ...text.quote(mark), ...answerOf(mark) }));
  }
  return { textRevision: text.revision, removed: onlyIn(before, after), added: onlyIn(after, before) };
}

export const reversed = (change: MarkChange): MarkChange => ({
  ...change,
  removed: change.added,
  added: change.removed,
});

/** The marks as they will be once the server has the change. */
export function withChange(text: PaperText, marks: readonly Mark[], change: MarkChange): Mark[] {
  function placed(mark: QuotedMark): Mark[] {
    const span = change.textRevision === text.revision ? spanFrom(mark.start, mark) : spanAfterCorrection(text, mark);
    return span ? [{ ...span, ...answerOf(mark) }] : [];
  }
  const gone = new Set(change.removed.flatMap(placed).map(({ start }) => start));
  return withMarks(
    marks.filter(({ start }) => !gone.has(start)),
    change.added.flatMap(placed),
  );
}

const spanFrom = (start: number, { quote }: Quote): Span => ({ start, end: start + [...quote].length });

/** As strict as the server: the words and all around them must stand exactly once. */
export function spanAfterCorrection(text: PaperText, place: Quote): Span | null {
  const passage = place.prefix + place.quote + place.suffix;
  const unit = text.raw.indexOf(passage);
  const once = unit >= 0 && unit === text.raw.lastIndexOf(passage);
  return once ? spanFrom(text.toPoints(unit + place.prefix.length), place) : null;
}
