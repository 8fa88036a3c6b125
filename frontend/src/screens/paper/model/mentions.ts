/** Lays decisions, saved or not, over the linker's suggestions, as `annotate/curation/overview.py` does. */

import type { Schemas } from "@/api/client";
import { type Highlight, type PaperText, type Quote, sameSpan, type Span, spanKey } from "@/reader";
import { within } from "@/reader/highlights";
import { lengthOf } from "@/reader/text";

import type { Entry } from "../outbox/entry";
import { BLANK, isVisible, merged, sameState, type State, VERDICTS, whole } from "./state";
import { lookOfStudy, type StudyState } from "./studyState";

export type Suggestion = Schemas["Mention"];
export type Candidate = Schemas["Candidate"];
type Saved = Schemas["Decision"];

export interface Mention extends Span {
  key: string;
  words: string;
  feature: string;
  /** The linker's key for its study, if it has one. */
  study: string;
  /** The key of its card, and that card's decision if it settles the mention. `sortIntoCards` fills these in. */
  card: string;
  settled?: StudyState;
  /** The same for like mentions: those of one study and edition. */
  likeness: string;
  edition: string;
  state: State;
  /** Unlikely to name a dataset and not judged, so it is no open work. */
  doubtful: boolean;
  /** The linker's mention on this very span. */
  suggestion?: Suggestion;
  /** Who judged it and when; missing while that is not saved. */
  saved?: Pick<Saved, "by" | "at">;
}

/** A decision whose quote is gone from the text. */
export interface Lost extends Quote {
  id: number;
  by: string;
  state: State;
}

interface Decision extends Span {
  state: State;
  names?: Pick<Saved, "feature" | "study" | "edition">;
  saved?: Mention["saved"];
}

const SURE = 0.5;

export const isUndecided = (mention: Mention): boolean => mention.state.verdict === "open" && !mention.settled;
export const isOpen = (mention: Mention): boolean => isUndecided(mention) && !mention.doubtful;

export function overlay(
  text: PaperText,
  suggestions: readonly Suggestion[],
  saved: readonly Saved[],
  unsaved: readonly Entry[],
): { mentions: Mention[]; lost: Lost[] } {
  const decisions = new Map<string, Decision>();
  const lost = new Map<number, Lost>();
  // A decision that a correction has brought back may share its span with one that nobody sees.
  const seenLast = saved.toSorted((a, b) => Number(isVisible(whole(a.state))) - Number(isVisible(whole(b.state))));
  for (const one of seenLast) {
    const { start, end } = one;
    if (one.lost) lost.set(one.id, { ...one, state: whole(one.state) });
    else decisions.set(spanKey(one), { start, end, state: whole(one.state), names: one, saved: one });
  }
  for (const { changes, revision } of unsaved) {
    for (const change of changes) {
      const wasLost = lost.get(change.decision ?? 0);
      if (wasLost) lost.set(wasLost.id, { ...wasLost, state: change.state });
      const span = !change.decision && placeOf(change, revision, text);
      if (!span) continue;
      const { state = change.expected, names } = decisions.get(spanKey(span)) ?? {};
      decisions.set(spanKey(span), { ...span, state: merged(state, change), names });
    }
  }

  const covered = new Set<Suggestion>();
  const mentions: Mention[] = [];
  for (const decision of decisions.values()) {
    if (sameState(decision.state, BLANK)) continue;
    const overlapped = within(suggestions, decision);
    overlapped.forEach((suggestion) => covered.add(suggestion));
    if (decision.state.verdict !== "removed") mentions.push(judged(text, decision, overlapped));
  }
  mentions.push(...suggestions.filter((suggestion) => !covered.has(suggestion)).map(suggested));
  return {
    mentions: mentions.sort((a, b) => a.start - b.start),
    lost: [...lost.values()].filter(({ state }) => isVisible(state)),
  };
}

/** Where a quote from that revision of the text lies now. */
export function placeOf(quote: Quote, revision: number, text: PaperText): Span | null {
  if (revision !== text.revision) return text.locate(quote);
  return { start: quote.start, end: quote.start + lengthOf(quote.quote) };
}

function suggested(suggestion: Suggestion): Mention {
  const { start, end, text: words, confidence } = suggestion;
  const key = spanKey(suggestion);
  const doubtful = confidence < SURE;
  return { start, end, key, words, ...named(suggestion), state: BLANK, doubtful, suggestion };
}

function judged(text: PaperText, { names, ...decision }: Decision, overlapped: Suggestion[]): Mention {
  const suggestion = overlapped.find((one) => sameSpan(one, decision));
  const words = text.slice(decision.start, decision.end);
  const known = suggestion ?? names ?? overlapped[0] ?? { feature: words, study: "", edition: "" };
  // As on the server: a span that a person has marked keeps the study that it was given then.
  const { study } = (decision.state.added && names?.study ? names : overlapped[0]) ?? known;
  return { ...decision, key: spanKey(decision), words, ...named(known), study, doubtful: false, suggestion };
}

function named({ feature, study, edition }: Pick<Saved, "feature" | "study" | "edition">) {
  return { feature, study, card: "", edition, likeness: `${study || feature.toLowerCase()}\n${edition}` };
}

/** What the linker doubted. Bulk decisions never mix these with the others. */
export const wasDoubted = ({ suggestion }: Mention): boolean => (suggestion?.confidence ?? 1) < SURE;

export function lookOf({ state, doubtful, settled }: Mention): Pick<Highlight, "tone" | "label"> {
  if (settled && !doubtful) {
    const { tone, label } = lookOfStudy(settled);
    return { tone, label: `${label}, by its study` };
  }
  return doubtful ? { tone: "doubtful", label: "Doubtful" } : VERDICTS[state.verdict];
}
