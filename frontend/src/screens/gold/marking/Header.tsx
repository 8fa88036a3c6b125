import { ArrowLeft, CircleCheck, ExternalLink, Eye, EyeOff, RotateCcw, TextSearch } from "lucide-react";
import { useState } from "react";

import { api, byId, unwrap } from "@/api/client";
import { useUser } from "@/api/session";
import { Badge, Button, ButtonLink, ConfirmDialog, IconButton } from "@/components";
import { titleOf } from "@/shared/papers/papers";

import { refreshGold } from "../queries";
import styles from "./marking.module.css";
import type { Marker } from "./useMarker";

interface Props {
  marker: Marker;
  originalUrl: string;
  onComplete: () => void;
  reload: () => unknown;
}

export function Header({ marker, originalUrl, onComplete, reload }: Props) {
  const { marking } = marker;
  const { role } = useUser();
  const [reopening, setReopening] = useState(false);

  async function reopen() {
    await unwrap(api.DELETE("/api/gold/markings/{id}/completion/", byId(marking.id)));
    void refreshGold();
    await reload();
  }

  const back = marking.own ? "/gold" : `/gold/${marking.standard_id}`;
  return (
    <div className={styles.header}>
      <ButtonLink to={back} variant="ghost" size="small" icon={ArrowLeft} aria-label="Back" />
      <p className={styles.line}>
        <strong>{titleOf(marking.paper)}</strong> <span className="muted">· {marking.standard}</span>
      </p>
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
      <IconButton
        label="Find in the text (f)"
        icon={TextSearch}
        size="small"
        onClick={() => marker.reader.current?.openFind()}
      />
      <ButtonLink to={originalUrl} reloadDocument target="_blank" variant="ghost" size="small" icon={ExternalLink}>
        Original
      </ButtonLink>
      {marker.editable && (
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
    </div>
  );
}
