import { useEffect, useEffectEvent } from "react";

/** Keys are named as `KeyboardEvent.key` has them ("j", "J", "?", "Escape"); "mod+" stands for Ctrl or ⌘. */
export type Hotkeys = Record<string, ((event: KeyboardEvent) => void) | undefined>;

const TAKES_TEXT = "input:not([type=checkbox], [type=radio]), textarea, select, [contenteditable], [role=menu]";
const TAKES_ENTER = "a[href], button, input, summary";

/** The keys rest while the user types, and while a dialog or a menu is open. */
export function useHotkeys(hotkeys: Hotkeys, enabled = true): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const handler = hotkeys[nameOf(event)];
    if (!handler || event.defaultPrevented || event.isComposing || isTaken(event)) return;
    event.preventDefault();
    handler(event);
  });

  useEffect(() => {
    if (!enabled) return;
    const listener = (event: KeyboardEvent) => onKeyDown(event);
    document.addEventListener("keydown", listener);
    return () => document.removeEventListener("keydown", listener);
  }, [enabled]);
}

/** The same keys, acting once however long they are held down. */
export function withoutRepeat(hotkeys: Hotkeys): Hotkeys {
  const once: Hotkeys = {};
  for (const [key, act] of Object.entries(hotkeys)) {
    once[key] = (event) => {
      if (!event.repeat) act?.(event);
    };
  }
  return once;
}

function nameOf(event: KeyboardEvent): string {
  return `${event.ctrlKey || event.metaKey ? "mod+" : ""}${event.altKey ? "alt+" : ""}${event.key}`;
}

function isTaken({ target, key }: KeyboardEvent): boolean {
  if (document.querySelector("dialog[open]")) return true;
  if (!(target instanceof Element)) return false;
  if (key === "Enter" && target.matches("[type=checkbox]")) return false; // it is ticked with the space bar
  return target.closest(key === "Enter" || key === " " ? `${TAKES_TEXT}, ${TAKES_ENTER}` : TAKES_TEXT) !== null;
}
