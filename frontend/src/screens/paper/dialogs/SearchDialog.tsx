import { useState } from "react";

import { Checkbox, Dialog, Notice } from "@/components";
import { plural } from "@/lib/format";
import { type Choice, Excerpt, overlap, RegistrySearch } from "@/reader";

import { useCursor } from "../desk/cursor";
import { useDeciding } from "../desk/deciding";
import { useOpenPaper } from "../desk/openPaper";
import { placeOf } from "../model/mentions";
import styles from "./dialogs.module.css";
import type { MentionDialogProps } from "./props";

/** A longer one lists many years or waves, and narrows nothing down. */
const LONGEST_EDITION = 30;

export function SearchDialog({ mention, seen, onClose }: MentionDialogProps) {
  const { text } = useOpenPaper();
  const deciding = useDeciding();
  const { current } = useCursor();
  const [keep, setKeep] = useState(deciding.ticking);
  const place = placeOf(seen.text.quote(mention), seen.text.revision, text);
  const sameWords = text === seen.text || current?.likeness === mention.likeness;
  const stillChosen = current && place && overlap(current, place) && sameWords;
  const { words, edition } = mention;
  const query = words.includes(edition) || edition.length > LONGEST_EDITION ? words : `${words} ${edition}`;

  function choose(choice: Choice) {
    if (!stillChosen) return;
    if (keep) deciding.tick(choice, true);
    else deciding.accept(choice, false);
    onClose();
  }

  return (
    <Dialog title="Search the registry" width="wide" onClose={onClose}>
      <p className={styles.excerpt}>
        <Excerpt {...seen.text.quote(mention, 110)} />
      </p>
      <RegistrySearch initialQuery={query} onChoose={choose} />
      {deciding.shown.accepted.length > 0 && (
        <Checkbox label="Keep what is accepted already" checked={keep} onChange={() => setKeep(!keep)} />
      )}
      {stillChosen ? (
        <p className="muted">
          The record that you choose is accepted for {plural(deciding.targets.length, "mention")}.
        </p>
      ) : (
        <Notice tone="warning">
          The text has been corrected here meanwhile. Close this, and choose the mention again.
        </Notice>
      )}
    </Dialog>
  );
}
