import { useEffect, useRef, useState } from "react";

import { type Hotkeys, useHotkeys, withoutRepeat } from "@/lib/useHotkeys";
import { steppingKeys } from "@/shared/desk/stepping";

import { useActionLog } from "./desk/actionLog";
import { useCandidates } from "./desk/candidates";
import { useCardCursor } from "./desk/cardCursor";
import { useCardDeciding } from "./desk/cardDeciding";
import { useCorrectText, useMarkSelection, useOriginalAtCursor } from "./desk/commands";
import { useCursor } from "./desk/cursor";
import { useDeciding } from "./desk/deciding";
import { useDialog } from "./desk/dialog";
import { useMentions } from "./desk/mentions";
import { useOpenPaper } from "./desk/openPaper";
import { useStepping } from "./desk/stepping";
import { useCardRecords } from "./desk/useCardRecords";
import { useMoving } from "./desk/useMoving";
import { useView } from "./desk/view";
import { type Role, ROLE_ORDER, ROLES } from "./model/studyState";

/** A key that changes what the next digit does. Unlike Shift with a digit, it is the same on every keyboard. */
export type Prefix = "tick" | "reject";

// A second Enter this soon would confirm a card that nobody has seen.
const LEAST_MS_TO_READ = 200;
const DIGITS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

/** `dialogs/HelpDialog.tsx` lists these keys. Returns the prefix that waits for its digit. */
export function useKeys(): Prefix | null {
  const { reader } = useOpenPaper();
  const { open } = useMentions();
  const { tab, setTab, way, nextWay, together, setTogether, visitDoubtful, setVisitDoubtful } = useView();
  const { dialog, openDialog } = useDialog();
  const { current, moves } = useCursor();
  const { candidates, recordOf } = useCandidates();
  const stepping = useStepping();
  const log = useActionLog();
  const deciding = useDeciding();
  const cardCursor = useCardCursor();
  const cards = useCardDeciding();
  const cardKeys = useCardKeys();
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
    ...roleKeys(cards.setRole),
    ...mentionKeys(openDialog),
  };
  const byStudy = tab === "studies";
  const once: Hotkeys = {
    ...(current && (tab === "mention" || tab === "features") ? judging : {}),
    a: byStudy ? undefined : deciding.passOn,
    A: () => openDialog("sure"),
    g: byStudy ? undefined : () => setTogether(!together),
    u: cards.undo,
    "mod+z": cards.undo,
    U: log.redo,
    m: () => markSelection(),
    t: () => correctText(),
    o: () => window.open(original, "_blank", "noreferrer"),
    v: nextWay,
    b: () => setTab(tab === "references" ? way : "references"),
    h: () => setTab(tab === "history" ? way : "history"),
    d: () => setVisitDoubtful(!visitDoubtful),
    Enter: () => (open.length ? stepping.stepOpen(1) : openDialog("finish")),
    F: () => openDialog("finish"),
    "?": () => openDialog("help"),
    Escape() {
      setPrefix(null);
      reader.current?.clearSelection();
    },
    ...(byStudy && cardKeys),
  };

  useHotkeys({
    // A key that is held down a little too long must not decide the next mention unseen.
    ...withoutRepeat(once),
    ...steppingKeys(byStudy ? cardCursor : stepping),
    ...(byStudy && { ArrowRight: () => cardCursor.stepMention(1), ArrowLeft: () => cardCursor.stepMention(-1) }),
    // The References tab gives these its own meaning.
    ...(tab === "references" && { j: undefined, k: undefined, u: undefined, "mod+z": undefined }),
  });
  return prefix;
}

function useCardKeys(): Hotkeys {
  const { card, atCited } = useCardCursor();
  const { current } = useCursor();
  const { openDialog } = useDialog();
  const { offered } = useCardRecords();
  const deciding = useCardDeciding();
  const moving = useMoving();
  const lastEnter = useRef(-Infinity);
  function proceedOnce({ timeStamp }: KeyboardEvent) {
    const isDoubled = timeStamp - lastEnter.current < LEAST_MS_TO_READ;
    lastEnter.current = timeStamp;
    if (!isDoubled) deciding.proceed();
  }
  const always: Hotkeys = { Enter: proceedOnce, "+": () => openDialog("add") };
  if (!card || atCited) return always;
  return {
    ...always,
    ...Object.fromEntries(DIGITS.map((digit) => [digit, () => deciding.tick(offered.slice(digit - 1, digit))])),
    ...roleKeys(deciding.setRole),
    n: deciding.confirmWithoutEdition,
    x: deciding.dismiss,
    0: deciding.reopen,
    "/": () => openDialog("records"),
    y: () => openDialog("years"),
    s: () => openDialog("study"),
    ...(current?.card === card.key && { ...mentionKeys(openDialog), X: () => moving.dismiss([current]) }),
  };
}

const roleKeys = (setRole: (role: Role) => void): Hotkeys =>
  Object.fromEntries(ROLE_ORDER.map((role) => [ROLES[role].key, () => setRole(role)]));

const mentionKeys = (openDialog: (name: "note" | "mend" | "move") => void): Hotkeys => ({
  c: () => openDialog("note"),
  e: () => openDialog("mend"),
  p: () => openDialog("move"),
});
