import type { Schemas } from "@/api/client";

import { within } from "../highlights";
import { countWhile, type Span } from "../text";

export type Word = Schemas["WordPlace"];
type Pages = Schemas["Pages"];

/** One box for each row that the span reaches into. None if the page does not show its words. */
export function boxesOf(words: readonly Word[], span: Span): Word[] {
  const boxes: Word[] = [];
  for (const word of within(words, span)) {
    const box = boxes.at(-1);
    if (box?.row !== word.row) boxes.push({ ...word });
    else {
      box.left = Math.min(box.left, word.left);
      box.top = Math.min(box.top, word.top);
      box.right = Math.max(box.right, word.right);
      box.bottom = Math.max(box.bottom, word.bottom);
    }
  }
  return boxes;
}

/** To a point in shares of the page. Being in the same line counts for more than being close. */
export function nearestWord(words: readonly Word[], x: number, y: number): Word | undefined {
  const distance = ({ left, top, right, bottom }: Word) =>
    Math.max(left - x, x - right, 0) + 4 * Math.max(top - y, y - bottom, 0);
  return words.reduce<Word | undefined>(
    (best, word) => (best && distance(best) <= distance(word) ? best : word),
    undefined,
  );
}

export function pageOf({ runs }: Pages, point: number): number {
  return (runs[countWhile(runs, ({ end }) => end <= point)] ?? runs.at(-1))?.page ?? 1;
}

/** The text, shared out among the pages in their order. */
export function sharesOf({ sizes, runs }: Pages): Span[] {
  const firsts = new Map(runs.toReversed().map(({ page, start }) => [page, start]));
  let end = runs.at(-1)?.end ?? 0;
  const shares = [];
  for (let page = sizes.length; page > 0; page--) {
    const start = Math.min(firsts.get(page) ?? end, end);
    shares.push({ start, end });
    end = start;
  }
  return shares.reverse();
}
