import { api, type Schemas, unwrap } from "@/api/client";
import { queryClient } from "@/api/queryClient";

import type { Answer } from "../answers";
import { loadAgain, refreshGold } from "../queries";
import { type GoldEntry, outboxPerUser } from "./perUser";

export type Disagreement = Schemas["Disagreement"];
export type Ruling = Answer & { side: number | null };

/** Browsers have stored this shape, so it must stay readable. */
export interface RulingEntry extends GoldEntry {
  standard: number;
  paper: number;
  keys: string[];
  ruling: Ruling | null;
  /** The ruling that the admin saw there. */
  was: Ruling | null;
  by: string;
}

export const disagreementsKey = (standard: number) => ["disagreements", standard];

export function withRuling(all: readonly Disagreement[], { keys, ruling, by }: RulingEntry): Disagreement[] {
  return all.map((one) => (keys.includes(one.key) ? { ...one, ruling: ruling && { ...ruling, by } } : one));
}

export const useRulingOutbox = outboxPerUser<RulingEntry, true>("rulings", {
  queueOf: ({ standard }) => standard,
  async send({ id, standard, paper, keys, ruling, was, insist }, user, signal) {
    const body = { id, user, keys, ruling, replaces: insist ? null : was ? [was] : [] };
    const params = { path: { id: standard, paper } };
    await unwrap(api.PUT("/api/gold/standards/{id}/papers/{paper}/rulings/", { params, body, signal }));
    return true;
  },
  async settle(entry, saved) {
    const key = disagreementsKey(entry.standard);
    const shown = queryClient.getQueryData<Schemas["Disagreements"]>(key);
    if (saved && shown && !queryClient.isFetching({ queryKey: key })) {
      queryClient.setQueryData(key, { ...shown, disagreements: withRuling(shown.disagreements, entry) });
    } else await loadAgain(key);
    void refreshGold();
  },
});
