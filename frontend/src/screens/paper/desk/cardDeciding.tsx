import { type PropsWithChildren, useState } from "react";

import { plural } from "@/lib/format";
import { requiredContext } from "@/lib/requiredContext";
import type { Choice } from "@/reader";

import { awaitsName, type Card, lookOfCard } from "../model/cards";
import { holds } from "../model/state";
import * as studies from "../model/studyState";
import type { NamedStudy, Role, StudyState } from "../model/studyState";
import type { Entry, StudyChange } from "../outbox/entry";
import { useActionLog } from "./actionLog";
import { useCardCursor } from "./cardCursor";
import { useDialog } from "./dialog";
import { useMentions } from "./mentions";
import { useView } from "./view";

/** A card as it stands on the screen, with what is needed to name its records and its study. */
export interface Draft {
  state: StudyState;
  insteadName: string;
  records: NonNullable<Entry["records"]>;
}

interface CardDeciding {
  /** What a card would be confirmed as. Edits to an open card wait here; those to a confirmed one are saved at once. */
  draftOf: (card: Card) => Draft;
  isEdited: (card: Card) => boolean;
  /** What is shown can be confirmed. */
  awaitsWord: boolean;
  /** Confirms what is shown and moves on. With nothing to confirm, goes to what is open, or else to the summary. */
  proceed: () => void;
  confirm: () => void;
  confirmWithoutEdition: () => void;
  dismiss: () => void;
  reopen: () => void;
  setRole: (role: Role) => void;
  tick: (choices: readonly Choice[], on?: boolean) => void;
  setEdition: (years: number[], waves: string[]) => void;
  setStudy: (study: NamedStudy) => void;
  add: (study: NamedStudy) => void;
  /** Takes back the edits that were just made to an open card, or else the last action. */
  undo: () => void;
}

const [CardDecidingContext, useCardDeciding] = requiredContext<CardDeciding>("CardDeciding");
export { useCardDeciding };

const changeOf = ({ key, name, state: expected }: Card, state: StudyState): StudyChange => ({
  key,
  name,
  state,
  expected,
});

export function CardDecidingProvider({ children }: PropsWithChildren) {
  const { cards } = useMentions();
  const { tab } = useView();
  const { openDialog } = useDialog();
  const cursor = useCardCursor();
  const log = useActionLog();
  const { card, atCited } = cursor;
  // A draft holds for the state that it was made on: a decision, also a colleague's, ends it.
  const [drafts, setDrafts] = useState<ReadonlyMap<string, Draft & { on: StudyState }>>(new Map());
  const [edited, setEdited] = useState<{ key: string; actions: number }>();

  function editsOf({ key, state }: Card): Draft | undefined {
    const draft = drafts.get(key);
    return draft && studies.sameStudyState(draft.on, state) ? draft : undefined;
  }

  function draftOf(one: Card): Draft {
    const state = one.state.verdict === "confirmed" ? one.state : one.proposed;
    return editsOf(one) ?? { state, insteadName: one.insteadName, records: {} };
  }

  function decide(one: Card, state: StudyState, summary: string, { stay = false, draft = draftOf(one) } = {}) {
    if (awaitsName(one)) return log.say("This name can be decided as soon as it is saved.");
    const onRecorded = () => (stay ? undefined : cursor.moveOn([one]));
    if (studies.sameStudyState(state, one.state)) return onRecorded();
    const others = [draft, one].flatMap(({ state: { instead }, insteadName }) =>
      instead ? [{ id: instead, key: "", name: insteadName }] : [],
    );
    log.record(summary, [], { studies: [changeOf(one, state)], records: draft.records, named: others, onRecorded });
  }

  function edit(words: string, change: Partial<StudyState>, more: Partial<Draft> = {}) {
    if (!card) return;
    const before = draftOf(card);
    const draft = { ...before, ...more, state: { ...before.state, ...change } };
    if (card.state.verdict === "confirmed")
      return decide(card, draft.state, `${card.name}: ${words}`, { stay: true, draft });
    setDrafts(new Map(drafts).set(card.key, { ...draft, on: card.state }));
    setEdited({ key: card.key, actions: log.count });
    log.say("");
  }

  function confirmAs(one: Card, state: StudyState) {
    const name = state.instead ? `${draftOf(one).insteadName} for “${one.name}”` : one.name;
    const count = state.dois.length + one.accepted.size;
    const facts = [studies.lookOfStudy(state).label.toLowerCase(), count && plural(count, "record")];
    decide(one, state, `Confirmed ${name}: ${facts.filter(Boolean).join(", ")}`);
  }

  const openCited = cards.filter(({ group, open }) => group === "cited" && open);

  const undecided = card && (card.open || editsOf(card) !== undefined || lookOfCard(card).tone === "doubtful");
  const awaitsWord = atCited ? openCited.length > 0 : Boolean(undecided);

  function confirm() {
    if (!atCited) return card && confirmAs(card, draftOf(card).state);
    const changes = openCited.map((one) => changeOf(one, draftOf(one).state));
    const onRecorded = () => cursor.moveOn(openCited);
    if (changes.length)
      log.record(`Confirmed ${plural(changes.length, "cited title")}`, [], { studies: changes, onRecorded });
  }

  const value: CardDeciding = {
    draftOf,
    isEdited: (one) => editsOf(one) !== undefined,
    awaitsWord,
    confirm,
    proceed() {
      if (awaitsWord) confirm();
      else if (cards.some(({ open }) => open)) cursor.stepOpen(1);
      else openDialog("finish");
    },
    confirmWithoutEdition() {
      if (card) confirmAs(card, { ...draftOf(card).state, dois: [] });
    },
    dismiss() {
      if (!card) return;
      const kept = card.accepted.size ? ". Records accepted at its mentions stay" : "";
      decide(card, studies.NO_DATASET, `Not a dataset: ${card.name}${kept}`);
    },
    reopen() {
      if (!card) return;
      if (card.state.verdict === "open" && !card.state.role) return log.say("Nothing is decided on this card.");
      decide(card, studies.UNDECIDED, `${card.mentions.length ? "Reopened" : "Removed"} ${card.name}`, { stay: true });
    },
    setRole(role) {
      const words = studies.ROLES[role].label.toLowerCase();
      if (!card) return;
      if (card.state.verdict === "confirmed" || tab === "studies") return edit(words, { role });
      if (card.state.verdict === "not_a_dataset")
        return log.say("Its study is marked as not a dataset. Reopen its card first.");
      decide(card, { ...studies.UNDECIDED, role }, `${card.name}: ${words}`, { stay: true });
    },
    tick(choices, wanted) {
      const [first] = choices;
      if (!card || !first) return;
      const { state, records } = draftOf(card);
      const on = wanted ?? !holds(state.dois, first.doi);
      const dois = choices.map(({ doi }) => doi);
      const known = choices.flatMap(({ doi, record }) => (record ? [[doi.toLowerCase(), record] as const] : []));
      const what = choices.length > 1 ? plural(choices.length, "record") : first.title || first.doi;
      const more = { records: { ...records, ...Object.fromEntries(known) } };
      edit(`${on ? "ticked" : "unticked"} ${what}`, studies.withTicks(state, dois, on), more);
    },
    setEdition: (years, waves) => edit("changed the years and waves", { years, waves }),
    setStudy({ id, key, name }) {
      if (!card) return;
      const instead = key === card.key ? null : id;
      if (instead === draftOf(card).state.instead) return;
      edit(`is ${name}`, { instead, dois: instead ? [] : card.proposed.dois }, { insteadName: name });
    },
    add({ id, key, name }) {
      const state: StudyState = { ...studies.UNDECIDED, verdict: "confirmed", role: "used" };
      const change = { key, name, state, expected: studies.UNDECIDED };
      if (cards.some((one) => one.key === key)) log.say(`${name} has a card already.`);
      else log.record(`Added ${name}: used`, [], { studies: [change], named: [{ id, key, name }] });
      cursor.choose(key);
    },
    undo() {
      const justEdited = tab === "studies" && edited?.actions === log.count && edited.key === card?.key;
      if (!justEdited || !editsOf(card)) return log.undo();
      setDrafts(new Map([...drafts].filter(([key]) => key !== card.key)));
      log.say(`Undone: your changes to ${card.name}`);
    },
  };
  return <CardDecidingContext value={value}>{children}</CardDecidingContext>;
}
