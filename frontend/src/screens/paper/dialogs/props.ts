import type { Mention } from "../model/mentions";

export interface DialogProps {
  onClose: () => void;
}

export type MentionDialogProps = DialogProps & { mention: Mention };
