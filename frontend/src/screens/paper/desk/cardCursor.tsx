import type { PropsWithChildren } from "react";

import { requiredContext } from "@/lib/requiredContext";
import { type Direction, nextFrom, type Stepping } from "@/shared/desk/stepping";

import type { Card } from "../model/cards";
import { bestMention } from "../model/evidence";
import { CITED, type Stop, stopsOf } from "../model/stops";
import { useCursor } from "./cursor";
import { useMentions } from "./mentions";
import { useView } from "./view";

interface CardCursor extends Stepping {
  /** The chosen card, which is that of the chosen mention unless another was asked for. */
  card: Card | undefined;
  /** The cited titles are shown together, in place of one card. */
  atCited: boolean;
  choose: (key: string) => void;
  /** After these are decided: to the next open card, if there is one. */
  moveOn: (decided: readonly Card[]) => void;
  stepMention: (direction: Direction) => void;
}

const [CardCursorContext, useCardCursor] = requiredContext<CardCursor>("CardCursor");
export { useCardCursor };

export function CardCursorProvider({ children }: PropsWithChildren) {
  const { cards } = useMentions();
  const { tab, visitDoubtful } = useView();
  const { current, asked, goTo } = useCursor();
  const byKey = (key?: string) => cards.find((one) => one.key === key);
  const byStudy = tab === "studies";
  const stops = stopsOf(cards, visitDoubtful);
  const atCited = byStudy && asked === CITED && stops.some(({ key }) => key === CITED);
  const card =
    (byStudy ? byKey(asked) : undefined) ?? byKey(current?.card) ?? (byStudy ? stops[0]?.cards[0] : undefined);

  function choose(key: string) {
    const first = key === CITED ? cards.find(({ group }) => group === "cited") : byKey(key);
    goTo(first && bestMention(first), { card: key });
  }

  /** All stops from the next one on, going round to the present one. */
  function ahead(direction: Direction): Stop[] {
    const row = direction === 1 ? stops : stops.toReversed();
    const at = row.findIndex((stop) => (atCited ? stop.key === CITED : card && stop.cards.includes(card)));
    return [...row.slice(at + 1), ...row.slice(0, at + 1)];
  }

  function goToFirst(direction: Direction, wanted: (card: Card) => boolean): boolean {
    const stop = ahead(direction).find((one) => one.cards.some(wanted));
    if (stop) choose(stop.key);
    return stop !== undefined;
  }

  const value: CardCursor = {
    card,
    atCited,
    choose,
    step: (direction) => void goToFirst(direction, () => true),
    stepOpen: (direction) => void goToFirst(direction, ({ open }) => open),
    moveOn(decided) {
      const unseen = (one: Card) =>
        card?.group === "doubtful" && one.group === "doubtful" && one.state.verdict === "open";
      const moved = goToFirst(1, (one) => !decided.includes(one) && (one.open || unseen(one)));
      if (!moved && card) goTo(undefined, { card: atCited ? CITED : card.key });
    },
    stepMention(direction) {
      const shown = atCited ? cards.filter(({ group }) => group === "cited") : card ? [card] : [];
      const mentions = shown.flatMap((one) => one.mentions).sort((a, b) => a.start - b.start);
      goTo(nextFrom(mentions, current, direction), { card: atCited ? CITED : card?.key });
    },
  };
  return <CardCursorContext value={value}>{children}</CardCursorContext>;
}
