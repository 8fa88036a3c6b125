import { EditPaperDialog } from "@/shared/papers/EditPaperDialog";

import { ConflictDialog } from "../outbox/ConflictDialog";
import type { Desk } from "../useDesk";
import { AcceptSureDialog } from "./AcceptSureDialog";
import { CorrectDialog } from "./CorrectDialog";
import { FinishDialog } from "./FinishDialog";
import { HelpDialog } from "./HelpDialog";
import { MendDialog } from "./MendDialog";
import { NoteDialog } from "./NoteDialog";
import { SearchDialog } from "./SearchDialog";

export function Dialogs({ desk }: { desk: Desk }) {
  const { dialog, current: mention } = desk;
  const props = { desk, onClose: () => desk.openDialog(null) };
  const refused = desk.unsaved.find(({ obstacle }) => obstacle);
  return (
    <>
      {dialog === "search" && mention && <SearchDialog {...props} mention={mention} />}
      {dialog === "note" && mention && <NoteDialog {...props} mention={mention} />}
      {dialog === "mend" && mention && <MendDialog {...props} mention={mention} />}
      {dialog === "sure" && <AcceptSureDialog {...props} />}
      {dialog === "finish" && <FinishDialog {...props} />}
      {dialog === "help" && <HelpDialog onClose={props.onClose} />}
      {dialog === "details" && <EditPaperDialog paper={desk.data.paper} onClose={props.onClose} />}
      {dialog && typeof dialog === "object" && <CorrectDialog {...props} index={dialog.correct} />}
      {refused && (
        <ConflictDialog
          key={refused.id}
          entry={refused}
          titleOf={(doi) => desk.recordOf(doi)?.title}
          onYield={desk.journal.amend}
        />
      )}
    </>
  );
}
