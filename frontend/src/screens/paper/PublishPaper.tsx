import { useQuery } from "@tanstack/react-query";
import { Globe } from "lucide-react";
import { useState } from "react";

import { Button, IconButton } from "@/components";
import { EditPaperDialog } from "@/shared/papers/EditPaperDialog";
import { publicationQuery, PublishDialog } from "@/shared/publishing/PublishDialog";

import { useOutbox, whenSaved } from "./outbox/useOutbox";
import type { Desk } from "./useDesk";

/** The header's button, which also tells whether the paper is public. */
export function PublishPaper({ desk }: { desk: Desk }) {
  const { paper } = desk.data;
  const outbox = useOutbox();
  const [open, setOpen] = useState(false);
  const [editing, setEditing] = useState(false);
  const isPublic = useQuery(publicationQuery(paper.id)).data?.state === "public";
  const button = { size: "small", icon: Globe, onClick: () => setOpen(true) } as const;
  return (
    <>
      {isPublic ? <Button {...button}>Public</Button> : <IconButton {...button} label="Publish this paper" />}
      {open && (
        <PublishDialog
          paper={paper}
          openMentions={desk.open.length}
          whenSaved={() => whenSaved(outbox, paper.id)}
          onEditMetadata={() => setEditing(true)}
          onClose={() => setOpen(false)}
        />
      )}
      {editing && <EditPaperDialog paper={paper} onClose={() => setEditing(false)} />}
    </>
  );
}
