import { useMutation } from "@tanstack/react-query";
import { useState } from "react";

import { Button, ConfirmDialog, Dialog, DialogActions, ErrorNotice, Form, Notice, TextArea } from "@/components";
import type { Reference } from "@/shared/references/model";

import { useDialog } from "../desk/dialog";
import { useOpenPaper } from "../desk/openPaper";
import { FIELD_LABELS, labelsOf, written } from "./fields";
import { ReferenceForm } from "./ReferenceForm";
import styles from "./references.module.css";
import type { ReferenceList } from "./useReferenceList";

export function ReferenceDialogs({ list }: { list: ReferenceList }) {
  const { dialog, changes, closeDialog: onClose } = list;
  const adding = useDialog().dialog === "reference";
  if (adding) return <AddDialog list={list} />;
  if (!dialog) return null;
  const { name, entry, next } = dialog;
  const chooseAgain = (now: Reference[]) => list.choose(now.find(({ id }) => id === entry.id));
  if (name === "split") {
    const split = (parts: string[]) => changes.split(entry, parts).then(chooseAgain);
    return <SplitDialog entry={entry} onSplit={split} onClose={onClose} />;
  }
  if (name === "merge" && next) {
    const merge = () => changes.merge(entry, next).then(chooseAgain);
    return (
      <ConfirmDialog title="Merge with the next entry" confirmLabel="Merge" onConfirm={merge} onClose={onClose}>
        <p className={styles.wording}>
          {entry.text} <mark>{next.text}</mark>
        </p>
        <TypedTwice first={entry} second={next} />
      </ConfirmDialog>
    );
  }
  return (
    <ReferenceForm
      title="Mend the reference"
      text={entry.text}
      parsed={entry.parsed}
      typed={entry.typed}
      onSave={(wording) => changes.mend(entry, wording)}
      onClose={onClose}
    />
  );
}

function TypedTwice({ first, second }: { first: Reference; second: Reference }) {
  return second.typed.map((name) => {
    const [kept, dropped] = [written(first.parsed[name]), written(second.parsed[name])];
    if (!first.typed.includes(name) || !kept || !dropped || kept === dropped) return null;
    return (
      <Notice key={name} tone="warning">
        {FIELD_LABELS[name]} was typed for both. “{kept}” stays, and “{dropped}” goes.
      </Notice>
    );
  });
}

function AddDialog({ list }: { list: ReferenceList }) {
  const { text, reader } = useOpenPaper();
  const { closeDialog } = useDialog();
  const [at] = useState(() => {
    const span = reader.current?.selected();
    return span ? { start: span.start, quote: text.slice(span.start, span.end) } : undefined;
  });
  const after = list.chosen && { id: list.chosen.id, version: list.chosen.version };
  const known = new Set([...list.present, ...list.deleted].map(({ id }) => id));
  return (
    <ReferenceForm
      title="Add a reference"
      hint={!at && "If it stands in the paper, select it there first. The entry can then jump to its place."}
      text={at?.quote.replace(/\s+/g, " ") ?? ""}
      onSave={async (wording) => {
        const now = await list.changes.add({ ...wording, ...(at ? { at } : { after }) });
        list.setFilter("");
        list.choose(now.find(({ id }) => !known.has(id)));
      }}
      onClose={closeDialog}
    />
  );
}

interface SplitProps {
  entry: Reference;
  onSplit: (parts: string[]) => Promise<unknown>;
  onClose: () => void;
}

function SplitDialog({ entry, onSplit, onClose }: SplitProps) {
  const [text, setText] = useState(entry.text);
  const parts = text.split("\n").filter((part) => part.trim());
  const split = useMutation({ mutationFn: () => onSplit(parts), onSuccess: onClose });
  return (
    <Dialog title="Split the entry" width="wide" onClose={onClose}>
      <Form onSubmit={() => split.mutate()}>
        <TextArea
          label="One reference a line"
          hint="Put the cursor where the next reference begins, and press Enter."
          rows={7}
          className={styles.wording}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        {entry.typed.length > 0 && (
          <Notice>
            What was typed ({labelsOf(entry.typed)}) goes to the part that holds its words, or else to the first.
          </Notice>
        )}
        <ErrorNotice error={split.error} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={parts.length < 2} busy={split.isPending}>
            {parts.length < 2 ? "Split" : `Split into ${parts.length}`}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
