import { useEffect, useEffectEvent, useRef } from "react";

import type { Schemas } from "@/api/client";
import { useUser } from "@/api/session";
import { toast } from "@/components";
import { plural } from "@/lib/format";

import { sameState, whole } from "../model/state";

type Decision = Schemas["Decision"];

/**
 * Says what colleagues decide while the paper is open. A decision that is on the screen may be replaced without a
 * conflict, though it arrived only a moment before the key: so both curators are told of that.
 */
export function useColleagueNotices(decisions: readonly Decision[], say: (message: string) => void): void {
  const { username } = useUser();
  const known = useRef(decisions);

  const tell = useEffectEvent(() => {
    const before = new Map(known.current.map((decision) => [decision.id, decision]));
    known.current = decisions;
    const changed = decisions.flatMap((now) => {
      const was = before.get(now.id);
      return was && sameState(whole(was.state), whole(now.state)) ? [] : [{ was, now }];
    });
    const theirs = changed.map(({ now }) => now).filter(({ by }) => by !== username);
    if (theirs.length) say(`${namesOf(theirs)} just changed ${placesOf(theirs)}`);

    const replaced = changed.flatMap(({ was, now }) => (was && replaces(now, was) ? [{ was, now }] : []));
    const ofMine = replaced.filter(({ was }) => was.by === username).map(({ now }) => now);
    const byMe = replaced.filter(({ now }) => now.by === username).map(({ was }) => was);
    if (ofMine.length) toast.info(`${namesOf(ofMine)} replaced your decision on ${placesOf(ofMine)}.`);
    if (byMe.length) toast.info(`You replaced what ${namesOf(byMe)} decided on ${placesOf(byMe)}.`);
  });
  useEffect(() => tell(), [decisions]);
}

/** A note added to another's decision replaces nothing. */
function replaces(now: Decision, was: Decision): boolean {
  const withoutNote = ({ state }: Decision) => ({ ...whole(state), note: "" });
  return now.by !== was.by && was.state.verdict !== "open" && !sameState(withoutNote(was), withoutNote(now));
}

const namesOf = (decisions: readonly Decision[]) => [...new Set(decisions.map(({ by }) => by))].join(" and ");

const placesOf = (decisions: readonly Decision[]) =>
  decisions.length === 1 ? `“${decisions[0]?.quote}”` : plural(decisions.length, "mention");
