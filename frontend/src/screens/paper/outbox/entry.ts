import type { Schemas } from "@/api/client";
import type { Quote, RegistryRecord } from "@/reader";
import type { OutboxEntry } from "@/shared/outbox/Outbox";

import { merged, REMOVED, type State, whole } from "../model/state";
import { type NamedStudy, type StudyState, wholeStudy } from "../model/studyState";

export interface Change extends Quote {
  state: State;
  expected: State;
  /** The id of a decision that has no place in the text as this browser has it. */
  decision?: number;
}

export interface StudyChange {
  key: string;
  name: string;
  state: StudyState;
  expected: StudyState;
}

/** One action on its way to the server. Those that release 1.0 stored have none of the fields on studies. */
export interface Entry extends OutboxEntry {
  paper: number;
  revision: number;
  summary: string;
  /** For an undo, these only say what to show until the server has answered. */
  changes: Change[];
  studies?: StudyChange[];
  /** The studies that it refers to by id, so that their names show at once. One without a key gets no card. */
  named?: NamedStudy[];
  /** What it undoes is an undo. */
  redoes?: boolean;
  /** Of an undo: what was decided again since stays. */
  keepLater?: boolean;
  /** Of accepted DOIs that are no candidates, so that their titles show at once. */
  records?: Record<string, RegistryRecord>;
  /** A refusal, with the colleagues' decisions that stand in the way. */
  obstacle?: { message: string; clashes: Schemas["Clash"][]; studyClashes?: Schemas["StudyClash"][] };
}

export function reversed<T extends Change | StudyChange>(changes: readonly T[]): T[] {
  return changes.map((change) => ({ ...change, state: change.expected, expected: change.state }));
}

/** Overrules exactly what was shown: if the colleague has decided again since, that is a new conflict. */
export function overruling({ obstacle, ...entry }: Entry): Entry {
  const changes = [...entry.changes];
  const removed = new Set<number>();
  for (const { decision, change: at, overlaps } of obstacle?.clashes ?? []) {
    const { id, start, quote, prefix, suffix } = decision;
    const [expected, mine] = [whole(decision.state), changes[at]];
    if (!overlaps && mine) changes[at] = { ...mine, expected, state: merged(expected, mine) };
    else if (!removed.has(id)) changes.push({ decision: id, start, quote, prefix, suffix, state: REMOVED, expected });
    removed.add(id);
  }
  const studies = entry.studies?.map((mine, at) => {
    const theirs = obstacle?.studyClashes?.find(({ change }) => change === at);
    return theirs ? { ...mine, expected: wholeStudy(theirs.decision.state) } : mine;
  });
  return { ...entry, changes, studies };
}

/** What is left of an entry that gives way. Half of a mended span would be no mention at all, so that goes whole. */
export function yielding({ obstacle, ...entry }: Entry): Entry | null {
  const { clashes = [], studyClashes = [] } = obstacle ?? {};
  if (clashes.length + studyClashes.length === 0 || entry.undoes) return null;
  if (entry.changes.some(({ state }) => state.verdict === "removed")) return null;
  const clashing = new Set(clashes.map(({ change }) => change));
  const changes = entry.changes.filter((_, at) => !clashing.has(at));
  const studies = entry.studies?.filter((_, at) => !studyClashes.some(({ change }) => change === at));
  return changes.length || studies?.length ? { ...entry, changes, studies } : null;
}
