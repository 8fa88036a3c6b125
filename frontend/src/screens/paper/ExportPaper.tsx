import { ExportButton, type ExportLook } from "@/shared/exports/ExportButton";

import { useOutbox, whenSaved } from "./outbox/useOutbox";

/** Waits for the decisions that are still on their way, so that the file holds them. */
export function ExportPaper({ paper, ...look }: ExportLook & { paper: number }) {
  const outbox = useOutbox();
  return <ExportButton scope={{ papers: [paper] }} count={1} before={() => whenSaved(outbox, paper)} {...look} />;
}
