import { EditPaperDialog } from "@/shared/papers/EditPaperDialog";

import { useActionLog } from "../desk/actionLog";
import { useCandidates } from "../desk/candidates";
import { useCursor } from "../desk/cursor";
import { useDialog } from "../desk/dialog";
import { useOpenPaper } from "../desk/openPaper";
import { ConflictDialog } from "../outbox/ConflictDialog";
import { AcceptSureDialog } from "./AcceptSureDialog";
import { CorrectDialog } from "./CorrectDialog";
import { FinishDialog } from "./FinishDialog";
import { HelpDialog } from "./HelpDialog";
import { MendDialog } from "./MendDialog";
import { NoteDialog } from "./NoteDialog";
import { SearchDialog } from "./SearchDialog";

export function Dialogs() {
  const { data, unsaved } = useOpenPaper();
  const { dialog, closeDialog } = useDialog();
  const { recordOf } = useCandidates();
  const log = useActionLog();
  const { current: mention } = useCursor();
  const refused = unsaved.find(({ obstacle }) => obstacle);
  return (
    <>
      {dialog === "search" && mention && <SearchDialog onClose={closeDialog} mention={mention} />}
      {dialog === "note" && mention && <NoteDialog onClose={closeDialog} mention={mention} />}
      {dialog === "mend" && mention && <MendDialog onClose={closeDialog} mention={mention} />}
      {dialog === "sure" && <AcceptSureDialog onClose={closeDialog} />}
      {dialog === "finish" && <FinishDialog onClose={closeDialog} />}
      {dialog === "help" && <HelpDialog onClose={closeDialog} />}
      {dialog === "details" && <EditPaperDialog paper={data.paper} onClose={closeDialog} />}
      {dialog && typeof dialog === "object" && <CorrectDialog onClose={closeDialog} index={dialog.correct} />}
      {refused && (
        <ConflictDialog key={refused.id} entry={refused} titleOf={(doi) => recordOf(doi)?.title} onYield={log.amend} />
      )}
    </>
  );
}
