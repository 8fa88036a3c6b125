import { answerOf } from "../answers";
import type { Disagreement, Ruling } from "../outbox/rulingOutbox";

export const rulingOf = ({ ruling }: Disagreement): Ruling | null =>
  ruling && { ...answerOf(ruling), side: ruling.side };

/** Equal for the places in one paper where each assessor has said the same about the same words. */
export function likeness({ paper, sides, ruling }: Disagreement): string {
  const said = sides.map(({ marks }) => marks.map((mark) => [mark.quote, answerOf(mark)]));
  return JSON.stringify([paper, said, ruling && [ruling.side, answerOf(ruling)]]);
}

/** The first open one after `from`, going round. */
export function nextOpen(all: readonly Disagreement[], from: number): number {
  const later = all.findIndex((one, at) => at > from && !one.ruling);
  return later >= 0 ? later : all.findIndex((one) => !one.ruling);
}
