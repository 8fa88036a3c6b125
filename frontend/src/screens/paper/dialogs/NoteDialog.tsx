import type { KeyboardEvent } from "react";

import { Button, Dialog, DialogActions, Form, TextArea } from "@/components";

import { useSpanEditing } from "../desk/useSpanEditing";
import type { MentionDialogProps } from "./props";

export function submitOnEnter(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== "Enter" || event.shiftKey || event.nativeEvent.isComposing) return;
  event.preventDefault();
  event.currentTarget.form?.requestSubmit();
}

export function NoteDialog({ mention, seen, onClose }: MentionDialogProps) {
  const spans = useSpanEditing(seen);

  function save({ note = "" }: Record<string, string>) {
    spans.setNote(mention, note.replaceAll("\r\n", "\n").replaceAll("\0", "").toWellFormed().trim());
    onClose();
  }

  return (
    <Dialog title={`Note on “${mention.words}”`} onClose={onClose}>
      <Form onSubmit={save}>
        <TextArea
          label="Note"
          hideLabel
          name="note"
          rows={4}
          maxLength={10_000}
          defaultValue={mention.state.note}
          hint="Enter saves; Shift and Enter start a new line."
          onKeyDown={submitOnEnter}
          onFocus={({ currentTarget: field }) => field.setSelectionRange(field.value.length, field.value.length)}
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
