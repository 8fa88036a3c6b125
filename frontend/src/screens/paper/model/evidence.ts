import type { PaperText, Span } from "@/reader";

import type { Card } from "./cards";
import type { Mention } from "./mentions";

/** A sentence that shows a study's use, and the mention that it is shown for. */
export interface Evidence extends Span {
  mention: Mention;
}

const MOST_SENTENCES = 3;
const CONTEXT = 90;

const within = (sentence: Span) => (mention: Mention) => sentence.start <= mention.start && mention.end <= sentence.end;

/** The linker's sentences. A card that has none shows its first mentions in their context. */
export function evidenceOf({ proposal, mentions }: Card, text: PaperText): Evidence[] {
  const chosen = proposal.evidence.flatMap((sentence) => {
    const mention = mentions.find(within(sentence));
    return mention ? [{ ...sentence, mention }] : [];
  });
  return chosen.length ? chosen.slice(0, MOST_SENTENCES) : firstApart(mentions, text);
}

/** Passes over a mention that the excerpt before it shows already. */
function firstApart(mentions: readonly Mention[], text: PaperText): Evidence[] {
  const shown: Evidence[] = [];
  for (const mention of mentions) {
    const last = shown.at(-1);
    if (!last || mention.end > Math.min(last.end, last.mention.end + CONTEXT)) shown.push(around(mention, text));
    if (shown.length === MOST_SENTENCES) break;
  }
  return shown;
}

/** Where the paper opens for a card. */
export function bestMention({ proposal, mentions }: Card): Mention | undefined {
  return proposal.evidence.map((sentence) => mentions.find(within(sentence))).find(Boolean) ?? mentions[0];
}

export function around(mention: Mention, text: PaperText): Evidence {
  const { start, end } = text.blocks[text.blockIndexAt(mention.start)] ?? mention;
  return { start, end: Math.max(end, mention.end), mention };
}

/** The words before and after the mention. A long sentence is cut, and a short side leaves its room to the other. */
export function sidesOf({ start, end, mention }: Evidence, text: PaperText): [string, string] {
  const room = (other: number) => Math.max(CONTEXT, 2 * CONTEXT - other);
  const from = Math.max(start, mention.start - room(end - mention.end));
  const to = Math.min(end, mention.end + room(mention.start - start));
  const [before, after] = [text.slice(from, mention.start), text.slice(mention.end, to)];
  return [from > start ? before.replace(/^\S*\s/, "… ") : before, to < end ? after.replace(/\s\S*$/, " …") : after];
}
