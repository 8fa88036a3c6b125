/** What can be said of one mention, and the steps from one such state to the next. */

import type { Schemas } from "@/api/client";
import type { HighlightTone } from "@/reader";

export type State = Required<Schemas["State"]>;
export type Verdict = State["verdict"];
export type Step = (state: State) => State;

export const BLANK: State = { verdict: "open", accepted: [], rejected: [], note: "", added: false, study: null };
export const REMOVED: State = { ...BLANK, verdict: "removed" };

export const VERDICTS: Record<Verdict, { label: string; tone: HighlightTone }> = {
  open: { label: "Open", tone: "open" },
  accepted: { label: "Accepted", tone: "accepted" },
  none_of_these: { label: "None of these", tone: "unmatched" },
  not_a_dataset: { label: "Not a dataset", tone: "rejected" },
  unregistered: { label: "Not in the registry", tone: "unregistered" },
  removed: { label: "Span mended or removed", tone: "rejected" },
};

export const whole = (state: Schemas["State"]): State => ({ ...BLANK, ...state });

export const holds = (dois: readonly string[], doi: string): boolean =>
  dois.some((one) => one.toLowerCase() === doi.toLowerCase());

const without = (dois: readonly string[], gone: readonly string[]) => dois.filter((doi) => !holds(gone, doi));

export function sameState(one: State, other: State): boolean {
  const same = (a: string[], b: string[]) => a.length === b.length && without(a, b).length === 0;
  return (
    one.verdict === other.verdict &&
    one.note === other.note &&
    one.added === other.added &&
    (one.study ?? null) === (other.study ?? null) &&
    same(one.accepted, other.accepted) &&
    same(one.rejected, other.rejected)
  );
}

export const isVisible = (state: State): boolean => state.verdict !== "removed" && !sameState(state, BLANK);

/** Whether the later answer says all that the earlier one does. Notes are no part of an answer. */
export function livesOn(earlier: State, later: State): boolean {
  if (!isVisible({ ...earlier, note: "" })) return true;
  const lost = [...without(earlier.accepted, later.accepted), ...without(earlier.rejected, later.rejected)];
  const moved = Boolean(earlier.study) && earlier.study !== later.study;
  return later.verdict !== "removed" && !moved && !lost.length && ["open", later.verdict].includes(earlier.verdict);
}

/** `now`, with the answer or the note that someone has changed who saw `expected`. */
export function merged(now: State, { state, expected }: { state: State; expected: State }): State {
  if (sameState(now, expected) || [now.verdict, state.verdict].includes("removed")) return state;
  const keepsAnswer = sameState({ ...state, note: "" }, { ...expected, note: "" });
  return { ...(keepsAnswer ? now : state), note: state.note === expected.note ? now.note : state.note };
}

export const acceptOnly =
  (accepted: string[]): Step =>
  (state) => ({
    ...state,
    verdict: accepted.length ? "accepted" : state.verdict === "accepted" ? "open" : state.verdict,
    accepted,
    rejected: without(state.rejected, accepted),
  });

export const setAccepted =
  (doi: string, on: boolean): Step =>
  (state) =>
    acceptOnly([...without(state.accepted, [doi]), ...(on ? [doi] : [])])(state);

export const setRejected =
  (doi: string, on: boolean): Step =>
  (state) => {
    const rejected = without(state.rejected, [doi]);
    if (on) return { ...setAccepted(doi, false)(state), rejected: [...rejected, doi] };
    return { ...state, rejected, verdict: state.verdict === "none_of_these" ? "open" : state.verdict };
  };

export const setVerdict =
  (verdict: Verdict, rejecting: string[] = []): Step =>
  (state) => ({ ...state, verdict, accepted: [], rejected: [...without(state.rejected, rejecting), ...rejecting] });

export const reopen: Step = (state) => ({ ...state, verdict: "open", accepted: [], rejected: [] });

/** A note, and whether a person marked the span, belong to one mention and are not passed on. */
export const follow = (model: State): Step =>
  model.verdict === "accepted" ? acceptOnly(model.accepted) : setVerdict(model.verdict, model.rejected);
