import type { Schemas } from "@/api/client";
import { type PaperText, spanKey } from "@/reader";

import type { Entry, StudyChange } from "../outbox/entry";
import { placeOf } from "./mentions";
import { isVisible, livesOn, whole } from "./state";
import { sameStudyState, wholeStudy } from "./studyState";

type Decision = Schemas["Decision"];

/** The decisions of colleagues that this action would remove or replace. */
export function overruledBy(
  { changes, revision }: Pick<Entry, "changes" | "revision">,
  text: PaperText,
  decisions: readonly Decision[],
  username: string,
): Decision[] {
  const theirs = decisions.filter(({ by, also_by }) => by !== username || also_by.length > 0);
  const placed = new Map(theirs.filter((d) => !d.lost && isVisible(whole(d.state))).map((d) => [spanKey(d), d]));
  return changes.flatMap((change) => {
    const span = change.decision ? null : placeOf(change, revision, text);
    const decision = span ? placed.get(spanKey(span)) : theirs.find(({ id }) => id === change.decision);
    if (!decision) return [];
    const answer = whole(decision.state);
    // If the curator saw another state, they have overruled it already, or the server will report the conflict.
    return livesOn(answer, change.expected) && !livesOn(answer, change.state) ? [decision] : [];
  });
}

/** The same for whole studies. Confirming a study with the role that a colleague gave it replaces nothing. */
export function studiesOverruledBy(
  changes: readonly StudyChange[],
  decisions: readonly Schemas["StudyDecision"][],
  username: string,
): Schemas["StudyDecision"][] {
  return decisions.filter(({ key, by, state }) => {
    const change = changes.find((one) => one.key === key);
    if (!change || by === username || !sameStudyState(wholeStudy(state), change.expected)) return false;
    return state.verdict !== "open" || state.role !== change.state.role;
  });
}
