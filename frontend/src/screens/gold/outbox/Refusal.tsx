import { useEffect, useEffectEvent } from "react";

import { Button, Notice, Row, Stack } from "@/components";
import type { Outbox } from "@/shared/outbox/Outbox";

import type { GoldEntry } from "./perUser";

interface Props<Entry extends GoldEntry, Outcome> {
  outbox: Outbox<Entry, Outcome>;
  entry: Entry;
  /** Fetches what the server has instead. */
  reload?: () => unknown;
  onGiveUp?: () => void;
}

/** The server has refused an entry, and the later ones wait until the user has chosen. */
export function Refusal<Entry extends GoldEntry, Outcome>({ outbox, entry, reload, onGiveUp }: Props<Entry, Outcome>) {
  const catchUp = useEffectEvent(() => reload?.());
  useEffect(() => void catchUp(), [entry.id]);

  function giveUp() {
    outbox.discard(entry.id);
    onGiveUp?.();
  }

  return (
    <Notice tone="danger">
      <Stack gap={2}>
        <p>
          <strong>Not saved:</strong> {entry.summary}
        </p>
        <p>{entry.obstacle?.message}</p>
        <Row>
          <Button size="small" onClick={giveUp}>
            Give mine up
          </Button>
          <Button size="small" onClick={() => outbox.put({ ...entry, obstacle: undefined, insist: true })}>
            {entry.insist ? "Try again" : "Save mine anyway"}
          </Button>
        </Row>
      </Stack>
    </Notice>
  );
}
