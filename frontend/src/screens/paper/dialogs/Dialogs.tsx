import { type ComponentType, useState } from "react";

import { EditPaperDialog } from "@/shared/papers/EditPaperDialog";

import { RecordsDialog } from "../cards/RecordsDialog";
import { AddStudyDialog, MoveDialog, OtherStudyDialog } from "../cards/studyDialogs";
import { YearsDialog } from "../cards/YearsDialog";
import { useActionLog } from "../desk/actionLog";
import { useCandidates } from "../desk/candidates";
import { useCardCursor } from "../desk/cardCursor";
import { useCursor } from "../desk/cursor";
import { useDialog } from "../desk/dialog";
import { useMentions } from "../desk/mentions";
import { useOpenPaper } from "../desk/openPaper";
import { ConflictDialog } from "../outbox/ConflictDialog";
import { AcceptSureDialog } from "./AcceptSureDialog";
import { CorrectDialog } from "./CorrectDialog";
import { FinishDialog } from "./FinishDialog";
import { HelpDialog } from "./HelpDialog";
import { MendDialog } from "./MendDialog";
import { NoteDialog } from "./NoteDialog";
import { OverruleDialog } from "./OverruleDialog";
import type { MentionDialogProps } from "./props";
import { SearchDialog } from "./SearchDialog";

export function Dialogs() {
  const { data, unsaved } = useOpenPaper();
  const { dialog, closeDialog } = useDialog();
  const { recordOf } = useCandidates();
  const { card } = useCardCursor();
  const log = useActionLog();
  const titleOf = (doi: string) => recordOf(doi)?.title;
  const refused = unsaved.find(({ obstacle }) => obstacle);
  return (
    <>
      {dialog === "search" && <OnMention Dialog={SearchDialog} />}
      {dialog === "note" && <OnMention Dialog={NoteDialog} />}
      {dialog === "mend" && <OnMention Dialog={MendDialog} />}
      {dialog === "move" && <OnMention Dialog={MoveDialog} />}
      {dialog === "records" && card && <RecordsDialog card={card} onClose={closeDialog} />}
      {dialog === "years" && card && <YearsDialog card={card} onClose={closeDialog} />}
      {dialog === "study" && card && <OtherStudyDialog card={card} onClose={closeDialog} />}
      {dialog === "add" && <AddStudyDialog onClose={closeDialog} />}
      {dialog === "sure" && <AcceptSureDialog onClose={closeDialog} />}
      {dialog === "finish" && <FinishDialog onClose={closeDialog} />}
      {dialog === "help" && <HelpDialog onClose={closeDialog} />}
      {dialog === "details" && <EditPaperDialog paper={data.paper} onClose={closeDialog} />}
      {dialog && typeof dialog === "object" && <CorrectDialog onClose={closeDialog} index={dialog.correct} />}
      {log.question && <OverruleDialog question={log.question} titleOf={titleOf} />}
      {refused && <ConflictDialog key={refused.id} entry={refused} titleOf={titleOf} onYield={log.amend} />}
    </>
  );
}

/** Keeps a dialog on the mention and the text that it opened with, whatever colleagues do meanwhile. */
function OnMention({ Dialog }: { Dialog: ComponentType<MentionDialogProps> }) {
  const { closeDialog } = useDialog();
  const { text } = useOpenPaper();
  const { mentions } = useMentions();
  const { current } = useCursor();
  const [opened] = useState(current && { mention: current, seen: { text, mentions } });
  return opened && <Dialog {...opened} onClose={closeDialog} />;
}
