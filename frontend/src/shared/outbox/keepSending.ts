import { loginExpired } from "@/api/client";

import type { Outbox, OutboxEntry } from "./Outbox";

/** Sends now, and whenever the network or the login is back or another tab writes. Call it once for each outbox. */
export function keepSending<Entry extends OutboxEntry, Outcome>(outbox: Outbox<Entry, Outcome>): void {
  const drain = () => void outbox.drain();
  window.addEventListener("storage", () => {
    outbox.reload();
    drain();
  });
  window.addEventListener("online", drain);
  window.addEventListener("beforeunload", (event) => {
    if (outbox.contents.get().fragile) event.preventDefault();
  });
  loginExpired.subscribe(drain);
  drain();
}
