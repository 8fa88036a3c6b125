import { loginExpired } from "@/api/client";
import { ApiError } from "@/api/errors";
import { useUser } from "@/api/session";
import { keepSending } from "@/shared/outbox/keepSending";
import { type Delivery, Outbox, type OutboxEntry } from "@/shared/outbox/Outbox";

const PATIENCE = 30_000;

/** An entry that the user can send again after a refusal, overwriting what the server has in its place. */
export interface GoldEntry extends OutboxEntry {
  /** What it does, in words. */
  summary: string;
  insist?: boolean;
}

interface Sending<Entry extends GoldEntry, Outcome> extends Pick<Delivery<Entry, Outcome>, "queueOf" | "settle"> {
  send: (entry: Entry, user: number, signal: AbortSignal) => Promise<Outcome>;
}

/** A hook for the user's outbox of this name. From the first call it drains for as long as the app is open. */
export function outboxPerUser<Entry extends GoldEntry, Outcome>(name: string, sending: Sending<Entry, Outcome>) {
  const outboxes = new Map<number, Outbox<Entry, Outcome>>();

  function start(user: number) {
    const outbox = new Outbox<Entry, Outcome>(`datarefs.${name}.${user}.`, localStorage, {
      ...sending,
      send: (entry) =>
        loginExpired.get()
          ? Promise.reject(new ApiError(401))
          : sending.send(entry, user, AbortSignal.timeout(PATIENCE)),
      obstacleOf: ({ message }) => ({ message }),
    });
    outboxes.set(user, outbox);
    keepSending(outbox);
    return outbox;
  }

  return function useOutbox() {
    const { id } = useUser();
    return outboxes.get(id) ?? start(id);
  };
}
