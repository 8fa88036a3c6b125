import type { Schemas } from "@/api/client";

import type { Entry } from "../outbox/entry";
import { type StudyState, wholeStudy } from "./studyState";

/** What people have said of one study in this paper. */
export interface Standing {
  name: string;
  state: StudyState;
  /** Of the study that stands in its place. */
  insteadName: string;
  /** Who said it and when; missing while that is not saved. */
  saved?: { by: string; at: string };
}

/** By the card's key, with the unsent actions laid over the server's. */
export function standingsOf(
  saved: readonly Schemas["StudyDecision"][],
  unsaved: readonly Entry[],
): Map<string, Standing> {
  const standings = new Map<string, Standing>();
  for (const { key, name, state, instead_name: insteadName, by, at } of saved) {
    standings.set(key, { name, state: wholeStudy(state), insteadName, saved: by && at ? { by, at } : undefined });
  }
  for (const { studies = [], named = [] } of unsaved) {
    for (const { key, name, state } of studies) {
      standings.set(key, { name, state, insteadName: named.find(({ id }) => id === state.instead)?.name ?? "" });
    }
  }
  return standings;
}
