import { api, byId, type Schemas, unwrap } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import type { PaperText, Quote } from "@/reader";

import type { Answer } from "../answers";
import { loadAgain, refreshGold } from "../queries";
import { type GoldEntry, outboxPerUser } from "./perUser";

export type Marking = Schemas["Marking"];
export type QuotedMark = Quote & Answer;

export interface MarkChange {
  /** Of the text that the offsets refer to. */
  textRevision: number;
  removed: QuotedMark[];
  added: QuotedMark[];
  /** The ids of lost marks. */
  dismissed?: number[];
}

/** Browsers have stored this shape, so it must stay readable. */
export interface MarkEntry extends GoldEntry, MarkChange {
  marking: number;
}

export interface LoadedMarking {
  marking: Marking;
  text: PaperText | null;
}

export const markingKey = (id: number) => ["marking", id];

export const useMarkOutbox = outboxPerUser<MarkEntry, Marking>("marks", {
  queueOf: ({ marking }) => marking,
  send({ id, marking, textRevision, removed, added, dismissed, insist }, user, signal) {
    const body = { id, user, text_revision: textRevision, removed, added, dismissed, insist };
    return unwrap(api.POST("/api/gold/markings/{id}/changes/", { ...byId(marking), body, signal }));
  },
  async settle(entry, marking) {
    const key = markingKey(entry.marking);
    const shown = queryClient.getQueryData<LoadedMarking>(key);
    if (marking && shown?.text?.revision === marking.text_revision && !queryClient.isFetching({ queryKey: key })) {
      queryClient.setQueryData<LoadedMarking>(key, { ...shown, marking });
    } else await loadAgain(key);
    void refreshGold();
  },
});
