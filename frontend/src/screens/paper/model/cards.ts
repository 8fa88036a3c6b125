/** Sorts the mentions into one card for each study, and lets a decided card settle its open ones. */

import type { Schemas } from "@/api/client";
import { fold } from "@/lib/spelling";
import type { Highlight, RegistryRecord } from "@/reader";

import type { Entry } from "../outbox/entry";
import { isOpen, type Mention } from "./mentions";
import { type Standing, standingsOf } from "./standings";
import { holds } from "./state";
import { lookOfStudy, type NamedStudy, type StudyState, UNDECIDED } from "./studyState";
import { withoutTakenOut } from "./takenOut";

type Proposal = Schemas["Card"];
type Workspace = Pick<Schemas["Workspace"], "cards" | "study_decisions" | "uses" | "records">;

export interface Card extends Omit<Standing, "name"> {
  key: string;
  name: string;
  /** The id of its study, if that has one yet. */
  study: number | null;
  proposal: Proposal;
  /** Without those that a person has called no dataset, unless they are all it has. */
  mentions: Mention[];
  /** The DOIs that are accepted at single mentions, with the number of these. */
  accepted: Map<string, number>;
  /** What confirming the untouched card would say. */
  proposed: StudyState;
  /** Decisions on its mentions have made a use, whose role nobody has given. */
  unconfirmed: boolean;
  open: boolean;
  /** Cited titles and doubtful cards are folded away. */
  group: "main" | "cited" | "doubtful";
}

const SURE = 0.5;

/** Only the server can tell which study an added name is. Until it has, the name has a card that cannot be decided. */
const NAMELESS = "nameless:";
export const awaitsName = ({ key }: Card): boolean => key.startsWith(NAMELESS);

export function sortIntoCards(
  data: Workspace,
  plain: readonly Mention[],
  unsaved: readonly Entry[],
): { cards: Card[]; mentions: Mention[] } {
  const standings = standingsOf(data.study_decisions, unsaved);
  const proposals = proposalsOf(data, unsaved, standings);
  const records = Object.assign({}, ...unsaved.map((entry) => entry.records), data.records) as Workspace["records"];
  const index = new CardIndex(proposals, plain, records);

  const mentions = plain.map((mention) => {
    const card = index.cardOf(mention);
    if (!proposals.has(card)) proposals.set(card, bare({ key: card, name: mention.feature, id: null }));
    return inCard(mention, card, standings.get(card)?.state);
  });
  const byCard = Map.groupBy(mentions, ({ card }) => card);
  const accepted = acceptedByCard(mentions, index);
  const byStudy = Map.groupBy(mentions, ({ study }) => study);
  const cards = [...proposals.values()].map((whole) => {
    const { key } = whole;
    const stays = ({ card, state }: Mention) => card === key && state.verdict !== "not_a_dataset";
    const found = whole.keys.flatMap((one) => (one && byStudy.get(one)) || []);
    const taken = found.filter((mention) => !stays(mention));
    const proposal = withoutTakenOut(whole, taken, byCard.get(key)?.filter(stays) ?? [], records);
    const use = data.uses.find(({ study }) => study.key === key);
    return cardOf(proposal, byCard.get(key) ?? [], accepted.get(key) ?? new Map(), standings.get(key), use);
  });
  return {
    cards: cards.filter((card) => card.mentions.length || card.open || card.state.verdict !== "open"),
    mentions,
  };
}

/** The server's cards, and one for each study that an action has named since they were fetched. */
function proposalsOf(data: Workspace, unsaved: readonly Entry[], standings: Map<string, Standing>) {
  const proposals = new Map(data.cards.map((card) => [card.key, card]));
  const others = [
    ...data.uses.filter((use) => !use.role_confirmed).map(({ study }) => study),
    ...data.study_decisions.map(({ study, key, name }) => ({ id: study, key, name })),
    ...unsaved.flatMap(({ named = [] }) => named.filter(({ key }) => key)),
    ...[...standings].map(([key, { name }]) => ({ id: null, key, name })),
  ];
  for (const study of others) {
    const known = proposals.get(study.key);
    proposals.set(study.key, known ? { ...known, study: known.study ?? study.id } : bare(study));
  }
  return proposals;
}

function bare({ id, key, name }: Omit<NamedStudy, "id"> & { id: number | null }): Proposal {
  const nothing = { keys: [], features: [], moved_to: [], years: [], waves: [], dois: [], ranking: null, evidence: [] };
  return { ...nothing, key, name, study: id, ours: false, record_count: 0, confidence: 1, role: "used" };
}

class CardIndex {
  readonly #byId = new Map<number | null, string>();
  readonly #byKey = new Map<string, string>();
  readonly #byFeature = new Map<string, string>();
  readonly #unregistered = new Map<string, string>();
  readonly #named: readonly Mention[];
  readonly #records: Record<string, RegistryRecord>;

  constructor(proposals: Map<string, Proposal>, mentions: readonly Mention[], records: Record<string, RegistryRecord>) {
    for (const { key, keys, name, features, study, moved_to, record_count } of proposals.values()) {
      for (const id of study === null ? moved_to : [study, ...moved_to]) this.#byId.set(id, key);
      for (const one of [key, ...keys]) this.#byKey.set(one, key);
      for (const feature of features) this.#byFeature.set(feature, key);
      if (!record_count && study !== null) this.#unregistered.set(name, key);
    }
    this.#named = mentions.filter(({ study }) => study);
    this.#records = records;
  }

  ofRecord(doi: string): string | undefined {
    return this.#byId.get(this.#records[doi.toLowerCase()]?.study ?? null);
  }

  /** A person's word comes before the linker's: the accepted record's study, or the one it was moved to. */
  cardOf({ state, study, feature, words }: Mention): string {
    const [doi] = state.accepted;
    const said = (doi && this.ofRecord(doi)) ?? this.#byId.get(state.study ?? null);
    const alone = state.verdict === "unregistered" ? this.#unregistered.get(feature) : undefined;
    const known = said ?? alone ?? (study ? undefined : this.#byFeature.get(feature));
    if (known) return known;
    const key = study || this.#named.find((other) => other.words === words)?.study;
    return key ? (this.#byKey.get(key) ?? key) : NAMELESS + fold(feature);
  }
}

function inCard(mention: Mention, card: string, state = UNDECIDED): Mention {
  if (mention.state.verdict !== "open" || state.verdict === "open") return { ...mention, card };
  return { ...mention, card, settled: state, doubtful: mention.doubtful && state.verdict !== "confirmed" };
}

function acceptedByCard(mentions: readonly Mention[], index: CardIndex): Map<string, Card["accepted"]> {
  const byCard = new Map<string, Card["accepted"]>();
  for (const { state, card } of mentions) {
    for (const doi of state.accepted) {
      const key = index.ofRecord(doi) ?? card;
      const counts = byCard.get(key) ?? new Map<string, number>();
      byCard.set(key, counts.set(doi, (counts.get(doi) ?? 0) + 1));
    }
  }
  return byCard;
}

function cardOf(
  proposal: Proposal,
  all: Mention[],
  accepted: Card["accepted"],
  standing: Standing | undefined,
  use: Schemas["Use"] | undefined,
): Card {
  const { state = UNDECIDED, insteadName = "", saved } = standing ?? {};
  const kept = all.filter((mention) => mention.state.verdict !== "not_a_dataset");
  const linked = accepted.size > 0 || all.some((mention) => mention.state.verdict === "unregistered");
  const unconfirmed = state.verdict === "open" && !state.role && (linked || use?.role_confirmed === false);
  const sure = proposal.confidence >= SURE || linked || kept.some(({ doubtful }) => !doubtful);
  const untouched = all.length > 0 && all.every((mention) => mention.state.verdict === "open");
  const hasWork = kept.some(isOpen) || (sure && untouched);
  // Whoever has been through all its mentions has said which records are meant.
  const own = use && !use.role_confirmed && !hasWork ? use : proposal;
  const judged = [...accepted.keys(), ...all.flatMap((mention) => mention.state.rejected)];
  const dois = hasWork || untouched ? proposal.dois.filter((doi) => !holds(judged, doi)) : [];
  const role = state.role || own.role;
  const group = !sure && state.verdict !== "confirmed" && !unconfirmed ? "doubtful" : "main";
  return {
    key: proposal.key,
    name: proposal.name,
    study: proposal.study,
    proposal,
    mentions: kept.length ? kept : all,
    accepted,
    state,
    insteadName,
    saved,
    proposed: { verdict: "confirmed", role, years: own.years, waves: own.waves, dois, instead: null },
    unconfirmed,
    open: state.verdict === "open" && (hasWork || unconfirmed),
    group: group === "main" && role === "bibliography" && proposal.role === role ? "cited" : group,
  };
}

export function lookOfCard(card: Card): Pick<Highlight, "tone" | "label"> {
  if (card.state.verdict === "confirmed") return { tone: "accepted", label: "Confirmed" };
  if (card.state.verdict !== "open") return lookOfStudy(card.state);
  if (card.open)
    return { tone: "open", label: card.mentions.some(isOpen) || !card.unconfirmed ? "Open" : "Role unconfirmed" };
  if (card.mentions.every(({ state }) => state.verdict === "open")) return { tone: "doubtful", label: "Doubtful" };
  const none = card.mentions.every(({ state }) => state.verdict === "not_a_dataset");
  return { tone: none ? "rejected" : "accepted", label: "Decided by mention" };
}
