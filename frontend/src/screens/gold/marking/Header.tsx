import { CircleCheck, Eye, EyeOff, RotateCcw } from "lucide-react";
import { useState } from "react";

import { api, byId, unwrap } from "@/api/client";
import { useUser } from "@/api/session";
import { Badge, Button, ConfirmDialog } from "@/components";
import { DeskHeader } from "@/shared/desk/DeskFrame";
import { ReaderButtons } from "@/shared/desk/ReaderButtons";
import { titleOf } from "@/shared/papers/papers";

import { refreshGold } from "../queries";
import { useOpenMarking } from "./desk/openMarking";

export function Header({ originalUrl, onComplete }: { originalUrl: string; onComplete: () => void }) {
  const { marking, editable, reader, reload } = useOpenMarking();
  const assisted = marking.counts_as_assisted;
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
        <Badge tone={assisted ? "warning" : "neutral"} icon={assisted ? Eye : EyeOff}>
          {assisted ? (marking.assisted ? "Assisted" : "Assisted: you have seen its suggestions") : "Blind"}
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
        {role !== "assessor" && !assisted && " You could see its suggestions, so reports will call it assisted."}
      </ConfirmDialog>
    </DeskHeader>
  );
}
