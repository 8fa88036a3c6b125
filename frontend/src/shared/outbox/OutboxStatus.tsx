import { loginExpired } from "@/api/client";
import { plural } from "@/lib/format";
import { useStore } from "@/lib/store";
import { SaveStatus } from "@/shared/desk/SaveStatus";

import type { Outbox, OutboxEntry } from "./Outbox";

interface Props<Entry extends OutboxEntry, Outcome> {
  outbox: Outbox<Entry, Outcome>;
  /** Its entries that belong to this page. */
  unsaved: readonly Entry[];
  /** What the user calls one entry, such as "decision". */
  noun: string;
}

/** The save status of a desk that sends through an outbox. */
export function OutboxStatus<Entry extends OutboxEntry, Outcome>({ outbox, unsaved, noun }: Props<Entry, Outcome>) {
  const { stalled, fragile } = useStore(outbox.contents);
  const signedOut = useStore(loginExpired);
  const waiting = `${plural(unsaved.length, noun)} not saved yet`;

  if (!unsaved.length) return <SaveStatus state="saved" />;
  if (unsaved.some(({ obstacle }) => obstacle)) return <SaveStatus state="failed" words={waiting} />;
  if (!stalled && !signedOut) return <SaveStatus state="saving" />;
  if (fragile) return <SaveStatus state="failed" words={`${waiting}: keep this page open`} />;
  return <SaveStatus state="waiting" words={`${waiting}, kept in this browser`} />;
}
