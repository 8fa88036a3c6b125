import { type PropsWithChildren, type RefObject, useRef } from "react";

import { requiredContext } from "@/lib/requiredContext";
import type { PaperText, ReaderHandle } from "@/reader";

import type { Entry } from "../outbox/entry";
import type { PaperData } from "../queries";

export interface OpenPaperProps {
  data: PaperData;
  text: PaperText;
  /** The actions on this paper that are still in the outbox. */
  unsaved: Entry[];
}

interface OpenPaper extends OpenPaperProps {
  reader: RefObject<ReaderHandle | null>;
}

const [OpenPaperContext, useOpenPaper] = requiredContext<OpenPaper>("OpenPaper");
export { useOpenPaper };

export function OpenPaperProvider({ data, text, unsaved, children }: PropsWithChildren<OpenPaperProps>) {
  const reader = useRef<ReaderHandle>(null);
  return <OpenPaperContext value={{ data, text, unsaved, reader }}>{children}</OpenPaperContext>;
}
