import { type Hotkeys, useHotkeys, withoutRepeat } from "@/lib/useHotkeys";
import { steppingKeys } from "@/shared/desk/stepping";

import { ROLES, type StudyRole } from "../answers";
import { useAnswering } from "./desk/answering";
import { useChangeLog } from "./desk/changeLog";
import { useCursor } from "./desk/cursor";
import { useOpenMarking } from "./desk/openMarking";
import { useMarkEditing } from "./desk/useMarkEditing";

/** The same keys as a curator's, wherever both can do the same. */
export function useKeys(complete: () => void): void {
  const { editable } = useOpenMarking();
  const cursor = useCursor();
  const answering = useAnswering();
  const { mark, markOthers, remove } = useMarkEditing();
  const { undo, redo } = useChangeLog();
  const roles = Object.keys(ROLES) as StudyRole[];
  const editing: Hotkeys = {
    ...Object.fromEntries(answering.candidates.map((candidate, at) => [at + 1, () => answering.attach(candidate)])),
    ...Object.fromEntries(roles.map((role) => [ROLES[role].key, () => answering.giveRole(role)])),
    m: () => mark(),
    "/": () => cursor.openSearch("records"),
    n: () => cursor.openSearch("studies"),
    w: answering.widen,
    r: answering.sayUnregistered,
    s: answering.repeat,
    0: answering.clear,
    a: markOthers,
    x: remove,
    u: undo,
    "mod+z": undo,
    U: redo,
    F: complete,
  };
  useHotkeys({ ...(editable && withoutRepeat(editing)), ...steppingKeys(cursor), Escape: cursor.closeSearch });
}
