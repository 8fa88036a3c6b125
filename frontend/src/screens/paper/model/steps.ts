/** What undo and redo would do next, as `annotate/curation/standing.py` has it, after the actions that are unsent. */

import type { Schemas } from "@/api/client";

import type { Entry } from "../outbox/entry";

export type Step = Schemas["Step"];

export function stepsAfter(saved: Schemas["Steps"], unsaved: readonly Entry[]): Schemas["Steps"] {
  let { undo, redo } = saved;
  for (const { id, summary, undoes, redoes } of unsaved) {
    // Only its answer was lost.
    if ([...saved.undo, ...saved.redo].some((step) => step.id === id)) continue;
    const others = (steps: Step[]) => steps.filter((step) => step.id !== undoes);
    if (!undoes) [undo, redo] = [[{ id, summary }, ...undo], []];
    else if (redoes) [undo, redo] = [[{ id, summary }, ...undo], others(redo)];
    else [undo, redo] = [others(undo), [{ id, summary }, ...redo]];
  }
  return { undo, redo };
}
