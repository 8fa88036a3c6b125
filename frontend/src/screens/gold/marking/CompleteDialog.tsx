import { useNavigate } from "react-router";

import { api, byId, unwrap } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import { ConfirmDialog, toast } from "@/components";
import { plural } from "@/lib/format";
import { queueQuery } from "@/shared/gold/queries";

import { useMarkOutbox } from "../outbox/markOutbox";
import { refreshGold } from "../queries";
import { needsWork } from "../Queue";
import { useAnswering } from "./desk/answering";
import { useCursor } from "./desk/cursor";
import { useMarks } from "./desk/marks";
import { useOpenMarking } from "./desk/openMarking";
import { byStudy } from "./studies";

export function CompleteDialog({ onClose }: { onClose: () => void }) {
  const { marking, text } = useOpenMarking();
  const { marks, open } = useMarks();
  const { goTo } = useCursor();
  const { described } = useAnswering();
  const outbox = useMarkOutbox();
  const roleless = byStudy(text, marks, described).filter((study) => study.every(({ role }) => !role)).length;
  const navigate = useNavigate();

  async function complete() {
    if (!(await outbox.flush(marking.id))) {
      throw new Error("Some changes have not reached the server yet. Try again once they are saved.");
    }
    await unwrap(api.POST("/api/gold/markings/{id}/completion/", byId(marking.id)));
    await refreshGold();
    const next = marking.own && (await queryClient.fetchQuery(queueQuery)).find(needsWork);
    toast.success(next ? "Complete. Here is your next paper." : "The paper is complete.");
    await navigate(next ? `/gold/markings/${next.id}` : marking.own ? "/gold" : `/gold/${marking.standard_id}`);
  }

  if (open.length > 0) {
    return (
      <ConfirmDialog
        title={`${plural(open.length, "mark has", "marks have")} no answer yet`}
        confirmLabel="Go to the first"
        onConfirm={() => goTo(open[0])}
        onClose={onClose}
      >
        Attach a record to each, or say that its dataset is not in the registry.
      </ConfirmDialog>
    );
  }
  return (
    <ConfirmDialog title="Is this paper complete?" confirmLabel="It is complete" onConfirm={complete} onClose={onClose}>
      {marks.length > 0
        ? `You have marked ${plural(marks.length, "mention")}. Whatever you have not marked counts as no dataset.`
        : "You have marked nothing, which says that this paper refers to no dataset."}
      {roleless > 0 &&
        ` ${plural(roleless, "study has", "studies have")} no role, and will not count in the figures for uses.`}
    </ConfirmDialog>
  );
}
