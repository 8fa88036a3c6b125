import { useMutation } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useState } from "react";
import { useSearchParams } from "react-router";

import { toast } from "@/components";
import { useHotkeys, withoutRepeat } from "@/lib/useHotkeys";
import { groupsOf, matches, type Reference } from "@/shared/references/model";

import { useActionLog } from "../desk/actionLog";
import { useDialog } from "../desk/dialog";
import { useOpenPaper } from "../desk/openPaper";
import { changesTo } from "./bibliography";

/** What the References tab shows and does. */
export type ReferenceList = ReturnType<typeof useReferenceList>;

export function useReferenceList(all: Reference[]) {
  const { data, reader } = useOpenPaper();
  const { openDialog } = useDialog();
  const log = useActionLog();
  const changes = changesTo(data.paper.id);
  const linked = Number(useSearchParams()[0].get("reference"));
  const [chosenId, setChosenId] = useState(linked);
  const [filter, setFilter] = useState("");
  // The entry as it was on opening, so that saving cannot overrule a colleague's change unseen.
  const [dialog, setDialog] = useState<{ name: "mend" | "split" | "merge"; entry: Reference; next?: Reference }>();

  const present = all.filter(({ deleted }) => !deleted);
  const whole = groupsOf(present);
  const groups = whole
    .map((group) => ({ ...group, references: group.references.filter((one) => !filter || matches(one, filter)) }))
    .filter(({ references }) => references.length);
  const shown = groups.flatMap(({ references }) => references);
  const chosen = shown.find(({ id }) => id === chosenId);
  const siblings = whole.find(({ references }) => chosen && references.includes(chosen))?.references ?? [];
  const next = chosen && siblings[siblings.indexOf(chosen) + 1];

  function choose(entry?: Reference) {
    if (!entry) return;
    setChosenId(entry.id);
    if (entry.in_text) reader.current?.reveal(entry, { mark: true });
  }
  const arrive = useEffectEvent(() => choose(present.find(({ id }) => id === linked)));
  useEffect(() => arrive(), [linked]);

  const restore = useMutation({
    mutationFn: changes.restore,
    onSuccess: (_, entry) => choose(entry),
    onError: toast.error,
  });
  const remove = useMutation({
    mutationFn: changes.remove,
    onSuccess(now, { id }) {
      const at = shown.findIndex((one) => one.id === id);
      choose(shown[at + 1] ?? shown[at - 1]);
      const gone = now.find((one) => one.id === id);
      toast.info("The reference was deleted.", gone && { label: "Undo", onSelect: () => restore.mutate(gone) });
    },
    onError: toast.error,
  });
  const deleted = all.filter((one) => one.deleted);

  const actions = {
    mend: () => chosen && setDialog({ name: "mend", entry: chosen }),
    split: () => chosen && setDialog({ name: "split", entry: chosen }),
    merge: () => chosen && next && setDialog({ name: "merge", entry: chosen, next }),
    remove: () => chosen && !remove.isPending && remove.mutate(chosen),
  };
  function undoDeletion() {
    const last = deleted.find(({ id }) => id === remove.variables?.id);
    if (last) restore.mutate(last);
    else log.say("Here, only a deletion can be undone. A split undoes a merge, and a merge a split.");
  }
  const step = (by: 1 | -1) => choose(chosen ? shown[shown.indexOf(chosen) + by] : shown[0]);
  useHotkeys({
    j: () => step(1),
    k: () => step(-1),
    e: actions.mend,
    s: actions.split,
    M: actions.merge,
    ...withoutRepeat({ x: actions.remove }),
    n: () => openDialog("reference"),
    u: undoDeletion,
    "mod+z": undoDeletion,
  });

  return {
    present,
    deleted,
    groups,
    chosen,
    next,
    choose,
    filter,
    setFilter,
    dialog,
    changes,
    actions,
    restore: restore.mutate,
    closeDialog: () => setDialog(undefined),
  };
}
