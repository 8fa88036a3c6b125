import { type KeyboardEvent, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";

interface Search<Choice> {
  /** Of the search's element. Its options have the ids `${id}-0`, `${id}-1` and so on. */
  id: string;
  typed: string;
  /** How many options are shown. */
  count: number;
  choicesFor: (query: string) => Promise<Choice[]>;
  onChoose: (choice: Choice) => void;
}

/** In a search field over a list, the arrows move and Enter chooses. */
export function useSearchKeys<Choice>({ id, typed, count, choicesFor, onChoose }: Search<Choice>) {
  const [active, setActive] = useState(0);
  const choosing = useRef(false);
  useEffect(() => void document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" }), [id, active]);

  // What is chosen after a wait goes to the latest `onChoose`, which knows what has changed meanwhile.
  const latest = useRef(onChoose);
  useEffect(() => void (latest.current = onChoose));

  /** Enter may come before the answer to what was typed; it must not choose from the list before that. */
  async function chooseActive() {
    if (choosing.current) return;
    choosing.current = true;
    const choices = await choicesFor(typed.trim()).catch(() => null); // the list's own query shows the error
    choosing.current = false;
    const choice = choices?.[active];
    // Rendered at once, so that a second Enter finds the search closed.
    if (choice && document.getElementById(id)) flushSync(() => latest.current(choice));
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setActive(Math.max(0, Math.min(count - 1, active + step)));
    else if (event.key === "Enter" && typed.trim() && !event.nativeEvent.isComposing) void chooseActive();
    else return;
    event.preventDefault();
  }

  return { active, setActive, onKeyDown };
}
