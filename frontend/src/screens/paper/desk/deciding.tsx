import { type PropsWithChildren, useState } from "react";

import { useUser } from "@/api/session";
import { plural } from "@/lib/format";
import { requiredContext } from "@/lib/requiredContext";
import type { Choice } from "@/reader";
import { nextFrom } from "@/shared/desk/stepping";

import { contradicts, keepingRejections, likeMentions, type SureGroup, undecidedOfFeature } from "../model/groups";
import { isOpen, type Mention } from "../model/mentions";
import * as steps from "../model/state";
import type { Change } from "../outbox/entry";
import { useActionLog } from "./actionLog";
import { useCandidates } from "./candidates";
import { useCursor } from "./cursor";
import { useMentions } from "./mentions";
import { useOpenPaper } from "./openPaper";
import { useView } from "./view";

/** What one decision stands for. */
type Scope = "mention" | "like" | "feature";

type Conclusion = "none_of_these" | "not_a_dataset" | "unregistered";

/** The last decision, on whose mentions the next one builds while the curator stays put. */
interface Visit {
  key: string;
  moves: number;
  scope: Scope;
  /** As they were before the visit's first decision, by key. */
  mentions: Map<string, Mention>;
  ticked: boolean;
}

interface Manner {
  stay?: boolean;
  ticked?: boolean;
  choice?: Choice;
}

interface Deciding {
  /** The mentions that the next decision stands for. */
  targets: Mention[];
  /** What the targets have in common. */
  shown: steps.State;
  /** The decided mention that `passOn` copies from, and the like mentions that it copies to. */
  model: Mention | undefined;
  followers: Mention[];
  /** The curator has ticked a record since coming to this mention. */
  ticking: boolean;
  /** Accepts this record and moves on. It takes the place of others, except while `ticking`. */
  accept: (choice: Choice, keep?: boolean) => void;
  /** Accepts this record beside the others, or takes that back, and stays. */
  tick: (choice: Choice, on?: boolean) => void;
  reject: (choice: Choice) => void;
  conclude: (verdict: Conclusion) => void;
  reopen: () => void;
  passOn: () => void;
  acceptSure: (groups: SureGroup[], percent: number) => void;
}

const [DecidingContext, useDeciding] = requiredContext<Deciding>("Deciding");
export { useDeciding };

function useScope(): Scope {
  const { tab, together } = useView();
  if (tab === "features") return "feature";
  return together ? "like" : "mention";
}

export function DecidingProvider({ children }: PropsWithChildren) {
  const { text } = useOpenPaper();
  const { mentions } = useMentions();
  const { candidates } = useCandidates();
  const log = useActionLog();
  const scope = useScope();
  const cursor = useCursor();
  const { current } = cursor;
  const { username } = useUser();
  const [last, setLast] = useState<Visit>();

  // While the curator stays put, a second tick goes to the same mentions as the first, though they are open no more.
  const batch = last?.moves === cursor.moves && last.scope === scope ? last.mentions : undefined;
  const ticking = last?.moves === cursor.moves && last.ticked;
  const targets = targetsOf();
  const shown = commonState(targets.length ? targets : mentions.filter((m) => m.feature === current?.feature));

  function targetsOf(): Mention[] {
    if (!current) return [];
    const stillMine = ({ key, saved }: Mention) => batch?.has(key) && (saved?.by ?? username) === username;
    if (batch && scope !== "mention") return mentions.filter(stillMine);
    if (scope === "feature") return undecidedOfFeature(mentions, current);
    return scope === "like" ? [current, ...likeMentions(mentions, current)] : [current];
  }

  const changeOf = (mention: Mention, step: steps.Step): Change => ({
    ...text.quote(mention),
    state: step(mention.state),
    expected: mention.state,
  });

  function moveOn(decided: readonly Mention[]) {
    const keys = new Set(decided.map(({ key }) => key));
    const open = mentions.filter((mention) => isOpen(mention) && !keys.has(mention.key));
    if (current) cursor.goTo(nextFrom(open, current));
  }

  function decide(step: steps.Step, words: string, { stay = false, ticked = ticking, choice }: Manner = {}) {
    if (!current) return;
    if (!targets.length) return log.say("All of its mentions are decided. Change them one by one, or undo.");
    const isChosen = ({ key }: Mention) => scope !== "feature" && key === current.key;
    const before = (mention: Mention) => batch?.get(mention.key) ?? mention;
    const decided = targets.filter((one) => isChosen(one) || !contradicts(step(one.state), before(one)));
    if (!decided.length) return log.say("This record was rejected for each of these mentions.");
    const changes = decided
      .map((one) =>
        changeOf(one, (state) => (isChosen(one) ? step(state) : keepingRejections(step(state), before(one)))),
      )
      .filter((one) => !steps.sameState(one.state, one.expected));
    const onRecorded = () => {
      const visited = new Map(decided.map((one) => [one.key, before(one)]));
      setLast({ key: current.key, mentions: visited, moves: cursor.moves, scope, ticked: ticked && stay });
      if (!stay) moveOn(decided);
    };
    if (!changes.length) {
      const spared = decided.some((one) => !steps.sameState(step(one.state), one.state));
      if (spared) log.say("A rejection stays until you take it back on its own mention.");
      return onRecorded();
    }
    const name = scope === "feature" ? current.feature : current.words;
    const records = choice?.record && { [choice.doi.toLowerCase()]: choice.record };
    const summary = choice ? `${words} for “${name}”: ${choice.title || choice.doi}` : `${words}: “${name}”`;
    log.record(summary, changes, { records, onRecorded });
  }

  // The mention whose decision can be passed on: the chosen one, or else the one just left.
  const model = [current, mentions.find(({ key }) => key === last?.key)].find(
    (mention) => mention && mention.state.verdict !== "open",
  );
  const followers = model ? likeMentions(mentions, model).filter((other) => !contradicts(model.state, other)) : [];

  const deciding: Deciding = {
    targets,
    shown,
    model,
    followers,
    ticking,
    accept(choice, keep = ticking) {
      const others = shown.accepted.filter((doi) => !steps.holds([choice.doi], doi)).length;
      const words = others && !keep ? `Accepted in place of ${plural(others, "other record")}` : "Accepted";
      decide(keep ? steps.setAccepted(choice.doi, true) : steps.acceptOnly([choice.doi]), words, { choice });
    },
    tick(choice, on = !steps.holds(shown.accepted, choice.doi)) {
      decide(steps.setAccepted(choice.doi, on), on ? "Accepted" : "No longer accepted", {
        stay: true,
        ticked: true,
        choice,
      });
    },
    reject(choice) {
      const on = !steps.holds(shown.rejected, choice.doi);
      decide(steps.setRejected(choice.doi, on), on ? "Rejected" : "No longer rejected", { stay: true, choice });
    },
    conclude(verdict) {
      const rejecting = verdict === "none_of_these" ? candidates.map(({ doi }) => doi) : [];
      decide(steps.setVerdict(verdict, rejecting), steps.VERDICTS[verdict].label);
    },
    reopen: () => decide(steps.reopen, "Reopened", { stay: true }),
    passOn() {
      if (!model) return log.say("Decide a mention first. Then this applies the decision to its like mentions.");
      if (!followers.length) return log.say(`No open mention is like “${model.words}”.`);
      const changes = followers.map((mention) => changeOf(mention, steps.follow(model.state)));
      const summary = `${steps.VERDICTS[model.state.verdict].label}, like “${model.words}”`;
      log.record(summary, changes);
      if (changes.length === 1) log.say(`1 mention · ${summary}`);
      if (followers.some(({ key }) => key === current?.key)) moveOn(followers);
    },
    acceptSure(groups, percent) {
      const changes = groups.flatMap(({ candidate, mentions }) =>
        mentions.map((mention) => changeOf(mention, steps.acceptOnly([candidate.doi]))),
      );
      log.record(`Accepted all above ${percent}%`, changes);
      const decided = groups.flatMap((group) => group.mentions);
      if (decided.some(({ key }) => key === current?.key)) moveOn(decided);
    },
  };
  return <DecidingContext value={deciding}>{children}</DecidingContext>;
}

/** What all of these mentions have in common. */
function commonState([first, ...others]: readonly Mention[]): steps.State {
  if (!first) return steps.BLANK;
  const shared = (list: "accepted" | "rejected") =>
    first.state[list].filter((doi) => others.every(({ state }) => steps.holds(state[list], doi)));
  const verdict = others.every(({ state }) => state.verdict === first.state.verdict) ? first.state.verdict : "open";
  return { ...first.state, verdict, accepted: shared("accepted"), rejected: shared("rejected") };
}
