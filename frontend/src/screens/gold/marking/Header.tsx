import { CircleCheck, Eye, EyeOff, RotateCcw } from "lucide-react";
import { type RefObject, useState } from "react";

import { api, byId, unwrap } from "@/api/client";
import { useUser } from "@/api/session";
import { Badge, Button, ConfirmDialog } from "@/components";
import type { ReaderHandle } from "@/reader";
import { DeskHeader } from "@/shared/desk/DeskFrame";
import { ReaderButtons } from "@/shared/desk/ReaderButtons";
import { titleOf } from "@/shared/papers/papers";

import { refreshGold } from "../queries";
import type { Marking } from "./useDraftMarks";

interface Props {
  marking: Marking;
  editable: boolean;
  reader: RefObject<ReaderHandle | null>;
  originalUrl: string;
  onComplete: () => void;
  reload: () => unknown;
}

export function Header({ marking, editable, reader, originalUrl, onComplete, reload }: Props) {
  const { role } = useUser();
  const [reopening, setReopening] = useState(false);

  async function reopen() {
    await unwrap(api.DELETE("/api/gold/markings/{id}/completion/", byId(marking.id)));
    void refreshGold();
    await reload();
  }

  const back = marking.own ? "/gold" : `/gold/${marking.standard_id}`;
  return (
    <DeskHeader back={{ to: back, label: "Back" }} title={titleOf(marking.paper)} subtitle={marking.standard}>
      {marking.own ? (
        <Badge tone={marking.assisted ? "warning" : "neutral"} icon={marking.assisted ? Eye : EyeOff}>
          {marking.assisted ? "Assisted" : "Blind"}
        </Badge>
      ) : (
        <Badge>Labels: {marking.by}</Badge>
      )}
      {marking.completed_at && (
        <Badge tone="success" icon={CircleCheck}>
          Complete
        </Badge>
      )}
      <ReaderButtons reader={reader} originalUrl={originalUrl} />
      {editable && (
        <Button size="small" variant="primary" onClick={onComplete}>
          Mark complete
        </Button>
      )}
      {marking.editable && marking.completed_at && (
        <Button size="small" icon={RotateCcw} onClick={() => setReopening(true)}>
          Reopen
        </Button>
      )}
      <ConfirmDialog
        open={reopening}
        title="Reopen this paper?"
        confirmLabel="Reopen"
        onConfirm={reopen}
        onClose={() => setReopening(false)}
      >
        It does not count until it is complete again.
        {role !== "assessor" &&
          !marking.assisted &&
          " You could see its suggestions, so reports will call it assisted."}
      </ConfirmDialog>
    </DeskHeader>
  );
}
