import { type KeyboardEvent, useState } from "react";

import { Button, Dialog, DialogActions, Form, TextArea } from "@/components";

import { useSpanEditing } from "../desk/useSpanEditing";
import type { MentionDialogProps } from "./props";

export function submitOnEnter(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== "Enter" || event.shiftKey || event.nativeEvent.isComposing) return;
  event.preventDefault();
  event.currentTarget.form?.requestSubmit();
}

export function NoteDialog({ mention, onClose }: MentionDialogProps) {
  const spans = useSpanEditing();
  // If a colleague's note arrives while this one is typed, saving must meet it as a conflict.
  const [seen] = useState(mention);

  function save({ note = "" }: Record<string, string>) {
    spans.setNote(seen, note.replaceAll("\r\n", "\n").replaceAll("\0", "").toWellFormed().trim());
    onClose();
  }

  return (
    <Dialog title={`Note on “${seen.words}”`} onClose={onClose}>
      <Form onSubmit={save}>
        <TextArea
          label="Note"
          hideLabel
          name="note"
          rows={4}
          maxLength={10_000}
          defaultValue={seen.state.note}
          hint="Enter saves; Shift and Enter start a new line."
          onKeyDown={submitOnEnter}
        />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            Save the note
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
