import { useNavigate } from "react-router";

import { queryClient } from "@/api/queryClient";
import { ConfirmDialog, toast } from "@/components";
import { plural } from "@/lib/format";
import { queueQuery } from "@/shared/gold/queries";

import { refreshGold } from "../queries";
import { needsWork } from "../Queue";
import type { Desk } from "./useAssessorDesk";

export function CompleteDialog({ desk, onClose }: { desk: Desk; onClose: () => void }) {
  const { marking, marks, open, draft } = desk;
  const navigate = useNavigate();

  async function complete() {
    await draft.complete();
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
        onConfirm={() => desk.goTo(open[0])}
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
    </ConfirmDialog>
  );
}
