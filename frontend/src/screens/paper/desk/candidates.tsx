import { skipToken, useQuery } from "@tanstack/react-query";
import { type PropsWithChildren, useState } from "react";

import { api, unwrap } from "@/api/client";
import { requiredContext } from "@/lib/requiredContext";
import type { Choice, RegistryRecord } from "@/reader";

import { acceptedBefore, type Offer, withAcceptedFirst } from "../model/offering";
import { useCursor } from "./cursor";
import { useMentions } from "./mentions";
import { useOpenPaper } from "./openPaper";
import { useView } from "./view";

interface Candidates {
  /** A record that is accepted in the paper already comes first. */
  candidates: Offer[];
  /** No candidate is likely to be it. */
  unregistered: boolean;
  loading: boolean;
  error: Error | null;
  retry: () => unknown;
  /** Also knows the records that are accepted anywhere in the paper. */
  recordOf: (doi: string) => RegistryRecord | undefined;
}

const [CandidatesContext, useCandidates] = requiredContext<Candidates>("Candidates");
export { useCandidates };

/** The chosen mention's five candidates, or its feature's six. Those of a span that a person marked are fetched. */
export function CandidatesProvider({ children }: PropsWithChildren) {
  const { data, text, unsaved } = useOpenPaper();
  const { current: mention, moves } = useCursor();
  const { cards } = useMentions();
  const { tab } = useView();
  const byFeature = tab === "features";
  const ofFeature = byFeature && mention && Object.hasOwn(data.features, mention.feature);
  const ranking = ofFeature ? data.features[mention.feature] : mention?.suggestion?.ranking;
  const query =
    mention && ranking === undefined && tab !== "studies" ? { start: mention.start, end: mention.end } : null;
  const params = query && { path: { id: data.paper.id }, query };
  const fetched = useQuery({
    queryKey: ["candidates", params, data.revision],
    queryFn: params ? () => unwrap(api.GET("/api/papers/{id}/candidates/", { params })) : skipToken,
    // The list must not change under the curator's fingers.
    staleTime: Infinity,
  });

  function recordOf(doi: string) {
    const key = doi.toLowerCase();
    const known = data.records[key] ?? fetched.data?.records[key];
    return known ?? unsaved.find(({ records }) => records?.[key])?.records?.[key];
  }

  // Taken on arrival, so that the order holds while the curator stays.
  const visit = `${moves} ${mention?.key} ${tab}`;
  const [before, setBefore] = useState({ visit: "", accepted: [] as Choice[] });
  if (before.visit !== visit) {
    const card = cards.find(({ key }) => key === mention?.card);
    setBefore({ visit, accepted: mention && tab !== "studies" ? acceptedBefore(mention, text, card, recordOf) : [] });
  }
  const ranked = ranking === undefined ? fetched.data?.candidates : data.rankings[ranking];

  const value: Candidates = {
    candidates: fetched.isLoading ? [] : withAcceptedFirst(ranked ?? [], before.accepted),
    unregistered: (fetched.data ?? mention?.suggestion)?.unregistered ?? false,
    loading: fetched.isLoading,
    error: fetched.error,
    retry: fetched.refetch,
    recordOf,
  };
  return <CandidatesContext value={value}>{children}</CandidatesContext>;
}
