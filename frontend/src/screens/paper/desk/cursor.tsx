import { type PropsWithChildren, useEffect, useEffectEvent, useLayoutEffect, useMemo, useState } from "react";

import { requiredContext } from "@/lib/requiredContext";
import { overlap, type Span, spanKey, useLinkedPlace } from "@/reader";

import { isOpen, type Mention } from "../model/mentions";
import { useMentions } from "./mentions";
import { useOpenPaper } from "./openPaper";

interface Cursor {
  current: Mention | undefined;
  /** Rises with each move, for state that holds only while the curator stays on a mention. */
  moves: number;
  goTo: (span: Span | undefined, options?: { scroll?: boolean }) => void;
}

const [CursorContext, useCursor] = requiredContext<Cursor>("Cursor");
export { useCursor };

/** The chosen mention. It follows its quote through a correction, and the address keeps it for a reload. */
export function CursorProvider({ children }: PropsWithChildren) {
  const { text, reader } = useOpenPaper();
  const { mentions } = useMentions();
  const linked = useLinkedPlace();
  const [chosen, setChosen] = useState(() => {
    const span: Span = linked ?? mentions.find(isOpen) ?? { start: 0, end: 0 };
    return { span, text, moves: 0 };
  });
  const span = useMemo(
    () => (chosen.text === text ? chosen.span : (text.locate(chosen.text.quote(chosen.span)) ?? chosen.span)),
    [chosen, text],
  );
  const current =
    mentions.find((mention) => overlap(mention, span)) ??
    mentions.find(({ start, doubtful }) => start >= span.start && !doubtful) ??
    mentions.findLast(({ doubtful }) => !doubtful);

  const goTo: Cursor["goTo"] = (to, { scroll = true } = {}) => {
    if (!to) return;
    setChosen(({ moves }) => ({ span: { start: to.start, end: to.end }, text, moves: moves + 1 }));
    if (scroll) reader.current?.reveal(to);
  };

  // The reader scrolls to a linked place by itself.
  const arrive = useEffectEvent(() => goTo(linked ?? mentions.find(isOpen), { scroll: !linked }));
  useLayoutEffect(() => arrive(), [linked]);

  // The first move is the arrival, which leaves the address alone.
  usePlaceInAddress(chosen.moves > 1 && current ? spanKey(current) : null);

  return <CursorContext value={{ current, moves: chosen.moves, goTo }}>{children}</CursorContext>;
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
