/** What can be said of one study in one paper, as `annotate/uses/state.py` has it. */

import type { Schemas } from "@/api/client";
import type { Highlight } from "@/reader";

import { holds } from "./state";

export type StudyState = Required<Schemas["StudyState"]>;
export type Role = Schemas["Card"]["role"];

/** As much of a study as its card shows. */
export type NamedStudy = Pick<Schemas["StudyChoice"], "id" | "key" | "name">;

export const UNDECIDED: StudyState = { verdict: "open", role: "", years: [], waves: [], dois: [], instead: null };
export const NO_DATASET: StudyState = { ...UNDECIDED, verdict: "not_a_dataset" };

export const ROLES: Record<Role, { label: string; key: string; means: string }> = {
  used: { label: "Used", key: "w", means: "The paper works with its data" },
  mentioned: { label: "Mentioned", key: "i", means: "Named in passing, or in other people’s work" },
  bibliography: { label: "Cited title", key: "l", means: "Only in a title in the literature" },
};
export const ROLE_ORDER = Object.keys(ROLES) as Role[];

export const wholeStudy = (state: Schemas["StudyState"]): StudyState => ({ ...UNDECIDED, ...state });

export function sameStudyState(one: StudyState, other: StudyState): boolean {
  const essence = ({ verdict, role, years, waves, dois, instead }: StudyState) => {
    const lists = [years.map(String), waves, dois.map((doi) => doi.toLowerCase())];
    return JSON.stringify([verdict, role, instead, lists.map((list) => list.toSorted())]);
  };
  return essence(one) === essence(other);
}

export function withTicks(state: StudyState, dois: readonly string[], on: boolean): StudyState {
  return { ...state, dois: [...state.dois.filter((doi) => !holds(dois, doi)), ...(on ? dois : [])] };
}

export function lookOfStudy({ verdict, role }: StudyState): Pick<Highlight, "tone" | "label"> {
  if (verdict === "not_a_dataset") return { tone: "rejected", label: "Not a dataset" };
  if (verdict === "open") return { tone: "open", label: role ? `Open, ${ROLES[role].label.toLowerCase()}` : "Open" };
  return { tone: "accepted", label: role ? ROLES[role].label : "Confirmed" };
}
