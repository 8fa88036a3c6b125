import { useEffect, useEffectEvent, useRef } from "react";

import type { Schemas } from "@/api/client";
import { useUser } from "@/api/session";
import { plural } from "@/lib/format";

import { sameState, whole } from "../model/state";

type Decision = Schemas["Decision"];

/** Says what colleagues decide while the paper is open. */
export function useColleagueNotices(decisions: readonly Decision[], say: (message: string) => void): void {
  const { username } = useUser();
  const known = useRef(decisions);

  const tell = useEffectEvent(() => {
    const before = new Map(known.current.map((decision) => [decision.id, decision]));
    known.current = decisions;
    const theirs = decisions.filter(({ id, by, state }) => {
      const was = before.get(id);
      return by !== username && (!was || !sameState(answerOf(was.state), answerOf(state)));
    });
    // A decision that one's own undo has uncovered is no news.
    const news = theirs.filter(({ id, at }) => Date.parse(at) >= Date.parse(before.get(id)?.at ?? at));
    if (news.length) say(`${namesOf(news)} just changed ${placesOf(news)}`);
  });
  useEffect(() => tell(), [decisions]);
}

/** The same for whole studies. */
export function useStudyNotices(decisions: readonly Schemas["StudyDecision"][], say: (message: string) => void): void {
  const { username } = useUser();
  const known = useRef(decisions);

  const tell = useEffectEvent(() => {
    const before = new Map(known.current.map(({ key, at }) => [key, Date.parse(at ?? "")]));
    known.current = decisions;
    const news = decisions.filter(
      ({ key, by, at }) => by !== username && Date.parse(at ?? "") > (before.get(key) ?? 0),
    );
    const what = news.length === 1 ? news[0]?.name : plural(news.length, "study", "studies");
    if (news.length) say(`${namesOf(news)} just decided on ${what}`);
  });
  useEffect(() => tell(), [decisions]);
}

/** A decision names who gave its answer, and its note may be someone else's. */
const answerOf = (state: Schemas["State"]) => ({ ...whole(state), note: "" });

const namesOf = (decisions: readonly { by: string | null }[]) =>
  [...new Set(decisions.map(({ by }) => by))].join(" and ");

const placesOf = (decisions: readonly Decision[]) =>
  decisions.length === 1 ? `“${decisions[0]?.quote}”` : plural(decisions.length, "mention");
