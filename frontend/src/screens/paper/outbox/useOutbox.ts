import { api, loginExpired, type Schemas, unwrap } from "@/api/client";
import { ApiError } from "@/api/errors";
import { useUser } from "@/api/session";
import { keepSending } from "@/shared/outbox/keepSending";
import { Outbox } from "@/shared/outbox/Outbox";

import { showOutcome } from "../queries";
import type { Entry } from "./entry";

const PATIENCE = 30_000;

type ActionOutbox = Outbox<Entry, Schemas["Outcome"]>;

const outboxes = new Map<number, ActionOutbox>();

/** The user's outbox. From the first call it drains for as long as the app is open, on whatever screen. */
export function useOutbox(): ActionOutbox {
  const { id } = useUser();
  const outbox = outboxes.get(id) ?? start(id);
  outboxes.set(id, outbox);
  return outbox;
}

function start(user: number): ActionOutbox {
  const outbox: ActionOutbox = new Outbox(`datarefs.outbox.${user}.`, localStorage, {
    queueOf: ({ paper }) => paper,
    send: (entry) => send(user, entry),
    settle: showOutcome,
    obstacleOf,
  });
  keepSending(outbox);
  return outbox;
}

async function send(user: number, { id, paper, revision, summary, changes, studies, undoes, keepLater }: Entry) {
  if (loginExpired.get()) throw new ApiError(401);
  const body = { id, user, revision, summary, ...(undoes ? { undoes, keep_later: keepLater } : { changes, studies }) };
  const signal = AbortSignal.timeout(PATIENCE);
  return unwrap(api.POST("/api/papers/{id}/actions/", { params: { path: { id: paper } }, body, signal }));
}

function obstacleOf({ status, message, body }: ApiError) {
  const conflict = status === 409 ? (body as Partial<Schemas["Conflict"]>) : {};
  return { message, clashes: conflict.clashes ?? [], studyClashes: conflict.study_clashes };
}

/** For work that must come after a paper's decisions, such as finishing it. */
export async function whenSaved(outbox: ActionOutbox, paper: number): Promise<void> {
  const saved = await outbox.flush(paper);
  if (!saved) {
    throw new Error("Some decisions have not reached the server yet. Try again once they are saved.");
  }
}
