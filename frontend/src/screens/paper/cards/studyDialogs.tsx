/** The three dialogs in which a curator picks or creates a study. */

import { useState } from "react";

import { Button, Checkbox, Dialog, DialogActions } from "@/components";
import { formatNumber, plural } from "@/lib/format";
import { Excerpt } from "@/reader";
import type { StudyChoice } from "@/shared/studies/queries";
import { StudyPicker } from "@/shared/studies/StudyPicker";

import { useCardDeciding } from "../desk/cardDeciding";
import { useMentions } from "../desk/mentions";
import { useMoving } from "../desk/useMoving";
import styles from "../dialogs/dialogs.module.css";
import type { CardDialogProps, DialogProps, MentionDialogProps } from "../dialogs/props";

const andClose = (act: (study: StudyChoice) => void, onClose: () => void) => (study: StudyChoice) => {
  act(study);
  onClose();
};

export function OtherStudyDialog({ card, onClose }: CardDialogProps) {
  const { draftOf, setStudy } = useCardDeciding();
  const present = draftOf(card).state.instead ?? card.study ?? undefined;
  return (
    <Dialog title="Which study does the paper mean?" width="wide" onClose={onClose}>
      <p className="muted">
        It takes the place of {card.name} in this paper, for {plural(card.mentions.length, "mention")}.
      </p>
      <StudyPicker
        except={present}
        initialQuery={card.mentions[0]?.words ?? card.name}
        canCreate
        onChoose={andClose(setStudy, onClose)}
      />
    </Dialog>
  );
}

export function AddStudyDialog({ onClose }: DialogProps) {
  const { add } = useCardDeciding();
  return (
    <Dialog title="Add a study" width="wide" onClose={onClose}>
      <p className="muted">
        For one that the paper uses without naming it. If it is named, select the name in the text instead.
      </p>
      <StudyPicker canCreate onChoose={andClose(add, onClose)} />
    </Dialog>
  );
}

export function MoveDialog({ mention, seen, onClose }: MentionDialogProps) {
  const { move, dismiss } = useMoving(seen);
  const own = useMentions().cards.find(({ key }) => key === mention.card);
  const present = mention.state.verdict === "open" ? (own?.study ?? undefined) : undefined;
  const [all, setAll] = useState(false);
  const alike = seen.mentions.filter(
    (other) =>
      other === mention ||
      (other.card === mention.card && other.words === mention.words && other.state.verdict === "open"),
  );
  const taken = all ? alike : [mention];

  function noDataset() {
    dismiss(taken);
    onClose();
  }

  return (
    <Dialog title="Which study does this mention name?" width="wide" onClose={onClose}>
      <p className={styles.excerpt}>
        <Excerpt {...seen.text.quote(mention, 110)} />
      </p>
      <StudyPicker
        except={present}
        initialQuery={mention.words}
        canCreate
        onChoose={andClose((study) => move(taken, study), onClose)}
      />
      <DialogActions>
        {alike.length > 1 && (
          <Checkbox
            className={styles.aside}
            label={`All ${formatNumber(alike.length)} that are spelt like this`}
            checked={all}
            onChange={() => setAll(!all)}
          />
        )}
        <Button onClick={noDataset}>Not a dataset</Button>
      </DialogActions>
    </Dialog>
  );
}
