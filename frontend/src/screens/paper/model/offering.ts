import type { Choice, PaperText, RegistryRecord } from "@/reader";

import type { Card } from "./cards";
import { fitsEdition, numbersIn } from "./editions";
import type { Candidate, Mention } from "./mentions";
import { holds } from "./state";

/** A candidate, or a record that is offered only because the paper has it already, and has no score. */
export type Offer = Omit<Candidate, "score"> & { score?: number };

const MOST_ADDED = 3;
const BESIDE = 30;

/** A mention's edition may come from elsewhere in the paper. These of its numbers stand right beside it. */
function ownEdition(mention: Mention, text: PaperText): string {
  const { prefix, quote, suffix } = text.quote(mention, BESIDE);
  const beside = numbersIn(`${prefix.replace(/.*[\n.]\s/s, "")}${quote}${suffix.replace(/[\n.]\s.*/s, "")}`);
  return numbersIn(mention.edition)
    .filter((number) => beside.includes(number))
    .join(" ");
}

/** What the paper has for this mention's study, on the card or at other mentions, if its years or waves fit. */
export function acceptedBefore(
  mention: Mention,
  text: PaperText,
  card: Card | undefined,
  recordOf: (doi: string) => RegistryRecord | undefined,
): Choice[] {
  const others = card?.mentions.filter(({ key }) => key !== mention.key) ?? [];
  const distance = ({ start }: Mention) => Math.abs(start - mention.start);
  const nearestFirst = others.filter(({ state }) => state.accepted.length).sort((a, b) => distance(a) - distance(b));
  const dois = new Set([...nearestFirst.flatMap(({ state }) => state.accepted), ...(card?.state.dois ?? [])]);
  const named = ownEdition(mention, text);
  return [...dois]
    .filter((doi) => !holds(mention.state.rejected, doi))
    .map((doi) => ({ doi, title: recordOf(doi)?.title ?? "" }))
    .filter(({ doi, title }) => fitsEdition(recordOf(doi) ?? { title, years: [] }, named));
}

/** Those that the linker offers too keep their order, and come before the others. */
export function withAcceptedFirst(candidates: readonly Candidate[], accepted: readonly Choice[]): Offer[] {
  const dois = accepted.map(({ doi }) => doi);
  const ranked = candidates.map(({ doi }) => doi);
  const added = accepted
    .filter(({ doi }) => !holds(ranked, doi))
    .slice(0, MOST_ADDED)
    .map(({ doi, title }) => ({ doi, title, reasons: ["accepted elsewhere in this paper"], versions: [] }));
  const { first = [], rest = [] } = Object.groupBy(candidates, ({ doi }) => (holds(dois, doi) ? "first" : "rest"));
  return [...first, ...added, ...rest];
}
