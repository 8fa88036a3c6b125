/** The reader's place in a report lies in the browser's history entry, so Back and a reload return to it. */

import { useEffect, useState } from "react";

type Place = Record<string, unknown>;

const place = (): Place => (history.state as { report?: Place } | null)?.report ?? {};

// Past the router, which would redraw the page.
function keep(name: string, value: unknown): void {
  history.replaceState({ ...history.state, report: { ...place(), [name]: value } }, "");
}

/** As `useState`. The name must be the only one of its kind on the page. */
export function useKept<T>(name: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState(() => (place()[name] as T | undefined) ?? initial);
  function change(next: T) {
    keep(name, next);
    setValue(next);
  }
  return [value, change];
}

/** Call it in the component that gives the page its height. */
export function useKeptScroll(): void {
  useEffect(() => {
    const main = document.getElementById("main");
    if (!main) return;
    const { scroll } = place();
    if (typeof scroll === "number") main.scrollTo(0, scroll);
    const listening = new AbortController();
    // A click may leave the page before the scrolling has ended.
    for (const event of ["scrollend", "click"]) {
      main.addEventListener(event, () => keep("scroll", main.scrollTop), { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
}
