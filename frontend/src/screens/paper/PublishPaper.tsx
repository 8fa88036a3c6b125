import { useQuery } from "@tanstack/react-query";
import { Globe } from "lucide-react";
import { useState } from "react";

import { Button, IconButton } from "@/components";
import { EditPaperDialog } from "@/shared/papers/EditPaperDialog";
import { publicationQuery, PublishDialog } from "@/shared/publishing/PublishDialog";

import { useMentions } from "./desk/mentions";
import { useOpenPaper } from "./desk/openPaper";
import { useOutbox, whenSaved } from "./outbox/useOutbox";

/** The header's button, which also tells whether the paper is public. */
export function PublishPaper() {
  const { data } = useOpenPaper();
  const openMentions = useMentions().open.length;
  const { paper } = data;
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
          openMentions={openMentions}
          whenSaved={() => whenSaved(outbox, paper.id)}
          onEditMetadata={() => setEditing(true)}
          onClose={() => setOpen(false)}
        />
      )}
      {editing && <EditPaperDialog paper={paper} onClose={() => setEditing(false)} />}
    </>
  );
}
