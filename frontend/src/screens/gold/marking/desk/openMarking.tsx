import { type PropsWithChildren, type RefObject, useRef } from "react";

import { requiredContext } from "@/lib/requiredContext";
import type { PaperText, ReaderHandle } from "@/reader";

import type { MarkEntry, Marking } from "../../outbox/markOutbox";

export interface OpenMarkingProps {
  marking: Marking;
  text: PaperText;
  /** The changes to this marking that are still in the outbox. */
  unsaved: MarkEntry[];
  reload: () => unknown;
}

interface OpenMarking extends OpenMarkingProps {
  reader: RefObject<ReaderHandle | null>;
  refused: MarkEntry | undefined;
  editable: boolean;
}

const [OpenMarkingContext, useOpenMarking] = requiredContext<OpenMarking>("OpenMarking");
export { useOpenMarking };

export function OpenMarkingProvider({ children, ...open }: PropsWithChildren<OpenMarkingProps>) {
  const reader = useRef<ReaderHandle>(null);
  const refused = open.unsaved.find(({ obstacle }) => obstacle);
  const editable = open.marking.editable && !open.marking.completed_at && !refused;
  return <OpenMarkingContext value={{ ...open, reader, refused, editable }}>{children}</OpenMarkingContext>;
}
