import { useEffect, useState } from "react";

import { type Hotkeys, useHotkeys, withoutRepeat } from "@/lib/useHotkeys";
import { steppingKeys } from "@/shared/desk/stepping";

import { useActionLog } from "./desk/actionLog";
import { useCandidates } from "./desk/candidates";
import { useCorrectText, useMarkSelection, useOriginalAtCursor } from "./desk/commands";
import { useCursor } from "./desk/cursor";
import { useDeciding } from "./desk/deciding";
import { useDialog } from "./desk/dialog";
import { useMentions } from "./desk/mentions";
import { useOpenPaper } from "./desk/openPaper";
import { useStepping } from "./desk/stepping";
import { useView } from "./desk/view";

/** A key that changes what the next digit does. Unlike Shift with a digit, it is the same on every keyboard. */
export type Prefix = "tick" | "reject";

const DIGITS = [1, 2, 3, 4, 5, 6];

/** `dialogs/HelpDialog.tsx` lists these keys. Returns the prefix that waits for its digit. */
export function useKeys(): Prefix | null {
  const { reader } = useOpenPaper();
  const { open } = useMentions();
  const { tab, setTab, together, setTogether, visitDoubtful, setVisitDoubtful } = useView();
  const { dialog, openDialog } = useDialog();
  const { current, moves } = useCursor();
  const { candidates, recordOf } = useCandidates();
  const stepping = useStepping();
  const log = useActionLog();
  const deciding = useDeciding();
  const markSelection = useMarkSelection();
  const correctText = useCorrectText();
  const original = useOriginalAtCursor();
  const [prefix, setPrefix] = useState<Prefix | null>(null);
  useEffect(() => setPrefix(null), [moves, dialog, tab]);

  function choose(digit: number) {
    const candidate = candidates[digit - 1];
    if (candidate) deciding[prefix ?? "accept"]({ ...candidate, record: recordOf(candidate.doi) });
    setPrefix(null);
  }

  // These rest while the candidates are not to be seen.
  const judging: Hotkeys = {
    ...Object.fromEntries(DIGITS.map((digit) => [digit, () => choose(digit)])),
    "+": () => setPrefix("tick"),
    "=": () => setPrefix("tick"),
    "-": () => setPrefix("reject"),
    x: () => deciding.conclude("not_a_dataset"),
    n: () => deciding.conclude("none_of_these"),
    r: () => deciding.conclude("unregistered"),
    0: deciding.reopen,
    "/": () => openDialog("search"),
    c: () => openDialog("note"),
    e: () => openDialog("mend"),
  };
  const once: Hotkeys = {
    ...(current && (tab === "mention" || tab === "features") ? judging : {}),
    a: deciding.passOn,
    A: () => openDialog("sure"),
    g: () => setTogether(!together),
    u: () => log.undo(),
    "mod+z": () => log.undo(),
    U: log.redo,
    m: () => markSelection(),
    t: () => correctText(),
    o: () => window.open(original, "_blank", "noreferrer"),
    v: () => setTab(tab === "mention" ? "features" : "mention"),
    b: () => setTab(tab === "references" ? "mention" : "references"),
    h: () => setTab(tab === "history" ? "mention" : "history"),
    d: () => setVisitDoubtful(!visitDoubtful),
    Enter: () => (open.length ? stepping.stepOpen(1) : openDialog("finish")),
    F: () => openDialog("finish"),
    "?": () => openDialog("help"),
    Escape() {
      setPrefix(null);
      reader.current?.clearSelection();
    },
  };

  useHotkeys({
    // A key that is held down a little too long must not decide the next mention unseen.
    ...withoutRepeat(once),
    ...steppingKeys(stepping),
    // The References tab gives these its own meaning.
    ...(tab === "references" && { j: undefined, k: undefined, u: undefined, "mod+z": undefined }),
  });
  return prefix;
}
