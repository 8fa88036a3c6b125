import { useState } from "react";

import { Checkbox, Dialog } from "@/components";
import { plural } from "@/lib/format";
import { type Choice, Excerpt, RegistrySearch } from "@/reader";

import { useDeciding } from "../desk/deciding";
import { useOpenPaper } from "../desk/openPaper";
import styles from "./dialogs.module.css";
import type { MentionDialogProps } from "./props";

/** A longer one lists many years or waves, and narrows nothing down. */
const LONGEST_EDITION = 30;

export function SearchDialog({ mention, onClose }: MentionDialogProps) {
  const { text } = useOpenPaper();
  const deciding = useDeciding();
  const [keep, setKeep] = useState(false);
  const { words, edition } = mention;
  const query = words.includes(edition) || edition.length > LONGEST_EDITION ? words : `${words} ${edition}`;

  function choose(choice: Choice) {
    if (keep) deciding.tick(choice, true);
    else deciding.accept(choice);
    onClose();
  }

  return (
    <Dialog title="Search the registry" width="wide" onClose={onClose}>
      <p className={styles.excerpt}>
        <Excerpt {...text.quote(mention, 110)} />
      </p>
      <RegistrySearch initialQuery={query} onChoose={choose} />
      {deciding.shown.accepted.length > 0 && (
        <Checkbox label="Keep what is accepted already" checked={keep} onChange={() => setKeep(!keep)} />
      )}
      <p className="muted">The record that you choose is accepted for {plural(deciding.targets.length, "mention")}.</p>
    </Dialog>
  );
}
