import type { Schemas } from "@/api/client";
import { type PaperText, spanKey } from "@/reader";

import type { Entry } from "../outbox/entry";
import { placeOf } from "./mentions";
import { isVisible, livesOn, whole } from "./state";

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
