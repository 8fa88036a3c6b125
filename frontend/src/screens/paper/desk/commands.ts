/** What both a key and a button do. */

import type { Span } from "@/reader";

import { originalUrl } from "../queries";
import { useActionLog } from "./actionLog";
import { useCursor } from "./cursor";
import { useDialog } from "./dialog";
import { useOpenPaper } from "./openPaper";
import { useSpanEditing } from "./useSpanEditing";
import { useView } from "./view";

/** Makes a mention of this span, or else of the selected words. */
export function useMarkSelection(): (span?: Span) => void {
  const { reader } = useOpenPaper();
  const { mark } = useSpanEditing();
  const { say } = useActionLog();
  const { way, setTab } = useView();
  return (given) => {
    const span = given ?? reader.current?.selected();
    if (!span) return say("Select the words first, with the mouse or by finding them.");
    mark(span);
    reader.current?.clearSelection();
    setTab(way === "studies" ? way : "mention");
  };
}

/** Opens a block for correction: that of this span, the selection, the chosen mention or the top of the window. */
export function useCorrectText(): (span?: Span) => void {
  const { text, reader } = useOpenPaper();
  const { current } = useCursor();
  const { openDialog } = useDialog();
  return (given) => {
    const span = given ?? reader.current?.selected() ?? current ?? reader.current?.inView();
    if (span) openDialog({ correct: text.blockIndexAt(span.start) });
  };
}

/** The address of the uploaded file; of a PDF, at the chosen mention's page. */
export function useOriginalAtCursor(): string {
  const { data, text } = useOpenPaper();
  const { current } = useCursor();
  const page = data.paper.format === "pdf" && current ? text.pageAt(current.start) : null;
  return originalUrl(data.paper.id, page);
}
