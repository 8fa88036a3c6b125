/** Which mentions one decision may stand for. */

import { type Candidate, isOpen, isUndecided, type Mention, wasDoubted } from "./mentions";
import { holds, type State } from "./state";

export interface Feature {
  name: string;
  mentions: Mention[];
}

export interface SureGroup {
  candidate: Candidate;
  mentions: Mention[];
}

const undecidedBeside = (model: Mention) => (other: Mention) =>
  isUndecided(other) && wasDoubted(other) === wasDoubted(model);

/** The other mentions of the same study and years that nobody has decided. */
export function likeMentions(mentions: readonly Mention[], model: Mention): Mention[] {
  const like = mentions.filter((other) => other.likeness === model.likeness && other.key !== model.key);
  return like.filter(undecidedBeside(model));
}

export function undecidedOfFeature(mentions: readonly Mention[], model: Mention): Mention[] {
  return mentions.filter(
    (other) =>
      other.feature === model.feature && (isOpen(other) || (model.doubtful && other.doubtful && !other.settled)),
  );
}

/** A bulk decision leaves earlier ones alone, and rejecting a candidate is one. */
export function contradicts(next: State, { state }: Mention): boolean {
  return next.accepted.some((doi) => holds(state.rejected, doi));
}

/** What a bulk decision makes of a mention that was so before: the rejections made on it stay. */
export function keepingRejections(next: State, { state }: Mention): State {
  return { ...next, rejected: [...state.rejected, ...next.rejected.filter((doi) => !holds(state.rejected, doi))] };
}

/** In the order of their first mentions. */
export function featuresOf(mentions: readonly Mention[]): Feature[] {
  return [...Map.groupBy(mentions, ({ feature }) => feature)].map(([name, mentions]) => ({ name, mentions }));
}

/** Open mentions for which both the mention and its best candidate are above the threshold, by that candidate. */
export function sureGroups(
  mentions: readonly Mention[],
  rankings: readonly Candidate[][],
  threshold: number,
): SureGroup[] {
  const groups = new Map<string, SureGroup>();
  for (const mention of mentions.filter(isOpen)) {
    const { suggestion, state } = mention;
    const candidate = suggestion && rankings[suggestion.ranking]?.[0];
    if (!candidate || suggestion.unregistered || holds(state.rejected, candidate.doi)) continue;
    if (Math.min(candidate.score, suggestion.confidence) <= threshold) continue;
    const group = groups.get(candidate.doi) ?? { candidate, mentions: [] };
    group.mentions.push(mention);
    groups.set(candidate.doi, group);
  }
  return [...groups.values()];
}
