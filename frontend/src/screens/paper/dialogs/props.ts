import type { Seen } from "../desk/useSpanEditing";
import type { Card } from "../model/cards";
import type { Mention } from "../model/mentions";

export interface DialogProps {
  onClose: () => void;
}

/** `mention` is one of those `seen`, and its offsets are into that text. */
export type MentionDialogProps = DialogProps & { mention: Mention; seen: Seen };

export type CardDialogProps = DialogProps & { card: Card };
