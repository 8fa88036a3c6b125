import type { Hotkeys } from "@/lib/useHotkeys";
import type { Span } from "@/reader";

/** Forwards or backwards. */
export type Direction = 1 | -1;

/** The next of these sorted spans, going round at the text's ends. With no place to start from, the first or last. */
export function nextFrom<T extends Span>(
  spans: readonly T[],
  from: Span | null | undefined,
  direction: Direction = 1,
): T | undefined {
  const here = from?.start ?? -1;
  if (direction === 1) return spans.find(({ start }) => start > here) ?? spans[0];
  return spans.findLast(({ start }) => start < here) ?? spans.at(-1);
}

export interface Stepping {
  step: (direction: Direction) => void;
  /** Passes over all that needs no more work. */
  stepOpen: (direction: Direction) => void;
}

/** The keys that move through a paper, the same at every desk. */
export function steppingKeys({ step, stepOpen }: Stepping): Hotkeys {
  return { j: () => step(1), k: () => step(-1), J: () => stepOpen(1), K: () => stepOpen(-1) };
}
