import { useQuery } from "@tanstack/react-query";

import type { Choice } from "@/reader";
import { studyEditions } from "@/shared/studies/queries";

import { likeliestEditions, withYears } from "../model/editions";
import { holds } from "../model/state";
import { useCandidates } from "./candidates";
import { useCardCursor } from "./cardCursor";
import { useCardDeciding } from "./cardDeciding";
import { useOpenPaper } from "./openPaper";
import { useView } from "./view";

export interface CardRecord extends Choice {
  score?: number;
  reasons?: string[];
}

/** Below this, a record of another study only happens to share a word with the name. */
const WORTH_SHOWING = 0.1;

/**
 * The chosen card's records in the order of their numbers: those that the linker ticks, the likeliest, and those that
 * were ticked besides. Ticking moves none of them. `accepted` are those of single mentions.
 */
export function useCardRecords(): {
  offered: CardRecord[];
  accepted: CardRecord[];
  study: number | null;
  total: number | undefined;
} {
  const { data } = useOpenPaper();
  const { card } = useCardCursor();
  const { recordOf } = useCandidates();
  const { draftOf } = useCardDeciding();
  const byStudy = useView().tab === "studies";
  const draft = card && draftOf(card);
  const instead = draft?.state.instead;
  const study = instead ?? card?.study ?? null;
  const ranking = instead ? undefined : data.rankings[card?.proposal.ranking ?? -1];
  const editions = useQuery({
    ...studyEditions(study ?? 0),
    select: withYears,
    enabled: byStudy && study !== null && !ranking,
  });
  if (!card || !draft) return { offered: [], accepted: [], study, total: 0 };

  const described = (doi: string): CardRecord => {
    const record = recordOf(doi) ?? draft.records[doi.toLowerCase()];
    const ranked = ranking?.find((candidate) => holds([candidate.doi], doi));
    return { ...ranked, doi, title: record?.title ?? ranked?.title ?? "", record };
  };
  const ranked = ranking
    ?.filter(({ doi, score }) => score >= WORTH_SHOWING || (study !== null && recordOf(doi)?.study === study))
    .map(({ doi }) => described(doi));
  const likeliest =
    ranked ??
    likeliestEditions(editions.data ?? [], draft.state, data.paper.year).map(({ record }) => ({ ...record, record }));
  const proposed = instead ? [] : card.proposed.dois;
  const accepted = [...card.accepted.keys()];
  const all = [
    ...proposed.map(described),
    ...likeliest,
    ...[...Object.values(draft.records).map(({ doi }) => doi), ...draft.state.dois].map(described),
  ];
  const once = new Map(all.map((one) => [one.doi.toLowerCase(), one]));
  const offered = [...once.values()].filter(({ doi }) => !holds(accepted, doi) || holds(draft.state.dois, doi));
  const total = ranking ? card.proposal.record_count : study === null ? 0 : editions.data?.length;
  return { offered, accepted: accepted.map(described), study, total };
}
