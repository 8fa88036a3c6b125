import { type PropsWithChildren, useState } from "react";

import { requiredContext } from "@/lib/requiredContext";

type DialogName = "search" | "note" | "mend" | "sure" | "finish" | "help" | "details" | "reference" | CardDialogName;
type CardDialogName = "records" | "years" | "study" | "add" | "move";

/** `correct` is the index of the block whose text is being corrected. */
type OpenDialog = DialogName | { correct: number };

interface DialogState {
  dialog: OpenDialog | null;
  openDialog: (dialog: OpenDialog) => void;
  closeDialog: () => void;
}

const [DialogStateContext, useDialog] = requiredContext<DialogState>("DialogState");
export { useDialog };

export function DialogProvider({ children }: PropsWithChildren) {
  const [dialog, setDialog] = useState<OpenDialog | null>(null);
  const state = { dialog, openDialog: setDialog, closeDialog: () => setDialog(null) };
  return <DialogStateContext value={state}>{children}</DialogStateContext>;
}
