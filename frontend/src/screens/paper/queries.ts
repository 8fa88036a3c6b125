import { queryOptions, useQuery } from "@tanstack/react-query";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import { PaperText } from "@/reader/text";

import type { Entry } from "./outbox/entry";

/** The text is of the revision that the offsets refer to. It is missing until the file has been read. */
export type PaperData = Schemas["Workspace"] & { text: PaperText | null };

const WHILE_LINKING = 600;
const WHILE_AT_REST = 4000;

/** The uploaded file. A PDF opens at `page`. */
export function originalUrl(id: number, page?: number | null): string {
  const url = `/api/papers/${id}/original/`;
  return page ? `${url}#page=${page}` : url;
}

export function paperQuery(id: number) {
  const queryKey = ["papers", id, "workspace"];
  return queryOptions({
    queryKey,
    queryFn: () => fetchPaper(id, queryClient.getQueryData<PaperData>(queryKey)),
    structuralSharing: false,
    refetchOnWindowFocus: false, // the pulse sees to that
  });
}

async function fetchPaper(id: number, known?: PaperData): Promise<PaperData> {
  const fetchText = async () => new PaperText(await unwrap(api.GET("/api/papers/{id}/text/", byId(id))));
  // Asked for side by side on first opening. If the text is not there yet, the workspace will say so.
  const early = known ? known.text : fetchText().catch(() => null);
  const workspace = await unwrap(api.GET("/api/papers/{id}/workspace/", byId(id)));
  if (workspace.revision === null) return { ...workspace, text: null };
  let text = await early;
  if (text?.revision !== workspace.revision) text = await fetchText();
  return text.revision === workspace.revision ? { ...workspace, text } : fetchPaper(id, { ...workspace, text });
}

export const refreshPaper = (id: number): Promise<void> => queryClient.invalidateQueries({ queryKey: ["papers", id] });

/** The paper, kept up with the worker and with colleagues. */
export function usePaper(id: number) {
  const paper = useQuery(paperQuery(id));
  const pulse = useQuery({
    queryKey: ["pulse", id],
    queryFn: () => refreshIfChanged(id),
    enabled: paper.data !== undefined,
    refetchInterval: paper.data?.linking ? WHILE_LINKING : WHILE_AT_REST,
    gcTime: 0,
  });
  return { paper, pulseError: pulse.error };
}

async function refreshIfChanged(id: number): Promise<string> {
  const { pulse } = await unwrap(api.GET("/api/papers/{id}/pulse/", byId(id)));
  if (pulse !== queryClient.getQueryData(paperQuery(id).queryKey)?.pulse) {
    void queryClient.invalidateQueries({ queryKey: ["papers", id] }, { cancelRefetch: false });
  }
  return pulse;
}

/** Puts the server's answer to an action into the paper, so that nothing flickers when its outbox entry goes. */
export async function showOutcome(entry: Entry, outcome?: Schemas["Outcome"]): Promise<void> {
  const { queryKey } = paperQuery(entry.paper);
  // An answer that is on its way may be older than this action.
  await queryClient.cancelQueries({ queryKey });
  const paper = queryClient.getQueryData(queryKey);
  if (!paper || outcome?.revision !== paper.revision) return refreshPaper(entry.paper);
  const touched = new Set(outcome.decisions.map(({ id }) => id));
  const decisions = [...paper.decisions.filter(({ id }) => !touched.has(id)), ...outcome.decisions];
  const records = { ...entry.records, ...paper.records };
  const { review, steps, study_decisions, uses } = outcome;
  queryClient.setQueryData(queryKey, { ...paper, review, steps, study_decisions, uses, decisions, records });
  if (changesCards(entry, outcome)) return refreshPaper(entry.paper);
  void queryClient.invalidateQueries({ queryKey: ["papers", entry.paper, "history"] });
}

/** An added or moved mention may belong on a card that only the server can make. */
function changesCards({ changes }: Entry, { decisions }: Schemas["Outcome"]): boolean {
  if (!changes.length) return decisions.some(({ state }) => state.added || state.study);
  return changes.some(
    ({ state, expected }) => state.added !== expected.added || (state.study ?? 0) !== (expected.study ?? 0),
  );
}
