import { type PropsWithChildren, useEffect, useEffectEvent, useLayoutEffect, useMemo, useState } from "react";

import { requiredContext } from "@/lib/requiredContext";
import { overlap, type Span, spanKey, useLinkedPlace } from "@/reader";

import { bestMention } from "../model/evidence";
import { isOpen, type Mention } from "../model/mentions";
import { stopsOf } from "../model/stops";
import { useMentions } from "./mentions";
import { useOpenPaper } from "./openPaper";
import { useView } from "./view";

interface Cursor {
  current: Mention | undefined;
  /** Rises with each move, for state that holds only while the curator stays on a mention. */
  moves: number;
  /** The key of the card that the last move asked for. A card may have no mention to stand on. */
  asked: string | undefined;
  goTo: (span: Span | undefined, options?: { scroll?: boolean; card?: string }) => void;
}

const [CursorContext, useCursor] = requiredContext<Cursor>("Cursor");
export { useCursor };

/** The chosen mention. It follows its quote through a correction, and the address keeps it for a reload. */
export function CursorProvider({ children }: PropsWithChildren) {
  const { text, reader } = useOpenPaper();
  const { mentions, cards } = useMentions();
  const { way } = useView();
  const linked = useLinkedPlace();

  /** The linked place, or else the first open work. */
  function start(): { span?: Span; card?: string } {
    if (linked || way !== "studies") return { span: linked ?? mentions.find(isOpen) };
    const stops = stopsOf(cards, false);
    const stop = stops.find((one) => one.cards.some(({ open }) => open)) ?? stops[0];
    return { span: stop?.cards[0] && bestMention(stop.cards[0]), card: stop?.key };
  }

  const [chosen, setChosen] = useState(() => {
    const { span = { start: 0, end: 0 }, card } = start();
    return { span, card, text, moves: 0 };
  });
  const span = useMemo(
    () => (chosen.text === text ? chosen.span : (text.locate(chosen.text.quote(chosen.span)) ?? chosen.span)),
    [chosen, text],
  );
  const current =
    mentions.find((mention) => overlap(mention, span)) ??
    mentions.find(({ start, doubtful }) => start >= span.start && !doubtful) ??
    mentions.findLast(({ doubtful }) => !doubtful);

  const goTo: Cursor["goTo"] = (to, { scroll = true, card } = {}) => {
    if (!to && !card) return;
    const place = to && { span: { start: to.start, end: to.end }, text };
    setChosen((before) => ({ ...before, ...place, card, moves: before.moves + 1 }));
    if (to && scroll) reader.current?.reveal(to);
  };

  // The reader scrolls to a linked place by itself.
  const arrive = useEffectEvent(() => {
    const { span, card } = start();
    goTo(span, { scroll: !linked, card });
  });
  useLayoutEffect(() => arrive(), [linked]);

  // The first move is the arrival, which leaves the address alone.
  usePlaceInAddress(chosen.moves > 1 && current ? spanKey(current) : null);

  return <CursorContext value={{ current, moves: chosen.moves, asked: chosen.card, goTo }}>{children}</CursorContext>;
}

function usePlaceInAddress(place: string | null): void {
  useEffect(() => {
    if (!place) return;
    const { pathname } = location;
    // Past the router, which would redraw the page; and not for each key, which browsers refuse.
    const timer = setTimeout(() => {
      const address = new URL(location.href);
      address.searchParams.set("at", place);
      if (address.pathname === pathname) history.replaceState(history.state, "", address);
    }, 400);
    return () => clearTimeout(timer);
  }, [place]);
}
