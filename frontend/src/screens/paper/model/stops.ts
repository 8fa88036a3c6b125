import type { Card } from "./cards";

/** Where stepping stops: at one card, or at all the cited titles together. */
export interface Stop {
  key: string;
  cards: Card[];
}

/** No study has this key. */
export const CITED = "cited titles";

export function stopsOf(cards: readonly Card[], withDoubtful: boolean): Stop[] {
  const { main = [], cited = [], doubtful = [] } = Object.groupBy(cards, ({ group }) => group);
  const single = (card: Card) => ({ key: card.key, cards: [card] });
  const together = cited.length ? [{ key: CITED, cards: cited }] : [];
  return [...main.map(single), ...together, ...(withDoubtful ? doubtful.map(single) : [])];
}
