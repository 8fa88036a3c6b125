import { useRef, useState } from "react";

import type { Span } from "../text";
import type { PagesHandle } from "./PageView";

/** The reader's state for a PDF's pages. Once they have been asked for, they stay loaded behind the text. */
export function usePages(revision: number) {
  const scroller = useRef<HTMLDivElement>(null);
  const view = useRef<PagesHandle>(null);
  const [state, setState] = useState<"unasked" | "shown" | "hidden">("unasked");
  const [target, setTarget] = useState<{ span: Span } | null>(null);
  const [selected, setSelected] = useState<{ span: Span | null; revision: number }>();
  const [zoom, setZoom] = useState(1);
  const place = (current: Span | null) => view.current?.place(current, target?.span ?? null);
  return {
    scroller,
    view,
    asked: state !== "unasked",
    shown: state === "shown",
    target,
    // A correction moves the offsets under it.
    selection: selected?.revision === revision ? selected.span : null,
    setSelection: (span: Span | null) => setSelected({ span, revision }),
    zoom,
    place,
    goTo: (span: Span) => setTarget({ span }),
    setShown: (shown: boolean) => setState(shown ? "shown" : "hidden"),
    zoomTo(factor: number, current: Span | null) {
      const span = place(current);
      setZoom(factor);
      if (span) setTarget({ span });
    },
  };
}
