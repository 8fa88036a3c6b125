import { type PaperText, sameSpan, type Span } from "@/reader";
import { findAll } from "@/reader/finding";

const MOST_OCCURRENCES = 1000;

/** The other places where these words stand as whole words. An abbreviation must keep its capitals: "WHO" is not "who". */
export function otherOccurrences(text: PaperText, span: Span): Span[] {
  const words = text.slice(span.start, span.end);
  const caseCounts = !/\s/.test(words) && (words.length <= 5 || /\p{Lu}.*\p{Lu}/u.test(words));
  const inWord = (point: number) => point >= 0 && /[\p{L}\p{M}\p{N}]/u.test(text.slice(point, point + 1));
  const same = ({ start, end }: Span) =>
    !inWord(start - 1) &&
    !inWord(end) &&
    text.blockIndexAt(start) === text.blockIndexAt(end - 1) &&
    (!caseCounts || text.slice(start, end) === words);
  return findAll(text, words)
    .filter((found) => !sameSpan(found, span) && same(found))
    .slice(0, MOST_OCCURRENCES);
}
