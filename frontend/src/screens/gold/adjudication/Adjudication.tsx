import { ChartColumn, ChevronLeft, ChevronRight } from "lucide-react";
import { useState } from "react";

import type { Schemas } from "@/api/client";
import { useUser } from "@/api/session";
import { ButtonLink, Checkbox, IconButton, Kbd, Notice, ProgressBar } from "@/components";
import { plural } from "@/lib/format";
import { useHotkeys, withoutRepeat } from "@/lib/useHotkeys";
import { OutboxStatus } from "@/shared/outbox/OutboxStatus";

import gold from "../gold.module.css";
import { type Disagreement, type Ruling, type RulingEntry, useRulingOutbox, withRuling } from "../outbox/rulingOutbox";
import { DisagreementCard } from "./DisagreementCard";
import { likeness, nextOpen, rulingOf } from "./disagreements";

interface Props {
  standard: number;
  loaded: Schemas["Disagreements"];
  /** Its rulings that are still in the outbox. */
  unsaved: RulingEntry[];
}

export function Adjudication({ standard, loaded, unsaved }: Props) {
  const { username } = useUser();
  const outbox = useRulingOutbox();
  const all = unsaved.reduce(withRuling, loaded.disagreements);
  const firstOpen = Math.max(0, nextOpen(all, -1));
  // By key, since the list may be loaded again.
  const [chosen, setChosen] = useState(all[firstOpen]?.key);
  const [together, setTogether] = useState(true);
  const [done, setDone] = useState<{ entry: RulingEntry; at: string }[]>([]);
  const found = all.findIndex(({ key }) => key === chosen);
  const at = found < 0 ? firstOpen : found;
  const current = all[at] as Disagreement;
  const alike = all.filter((one) => likeness(one) === likeness(current));
  const waiting = new Set(unsaved.flatMap(({ keys }) => keys));
  const settled = all.filter(({ key, ruling }) => ruling && !waiting.has(key)).length;

  function rule(ruling: Ruling | null) {
    const entry = outbox.add({
      standard,
      paper: current.paper,
      keys: (together ? alike : [current]).map(({ key }) => key),
      ruling,
      was: rulingOf(current),
      by: username,
      summary: `${ruling ? "The ruling" : "Taking back the ruling"} on “${current.quote}” in ${current.title}`,
    });
    setDone([...done, { entry, at: current.key }]);
    const following = ruling && all[nextOpen(withRuling(all, entry), at)];
    setChosen((following ?? current).key);
  }

  function undo() {
    const last = done.at(-1);
    if (!last) return;
    const { id, paper, keys, ruling, was, by, summary } = last.entry;
    outbox.add({ standard, paper, keys, ruling: was, was: ruling, by, undoes: id, summary: `Undo: ${summary}` });
    setDone(done.slice(0, -1));
    setChosen(last.at);
  }

  const step = (by: number) => setChosen(all[(at + by + all.length) % all.length]?.key);
  useHotkeys({
    j: () => step(1),
    k: () => step(-1),
    ...withoutRepeat({ u: undo, "mod+z": undo, g: () => setTogether(!together) }),
  });

  const evaluate = (
    <ButtonLink size="small" icon={ChartColumn} to={`/report?standard=${standard}`}>
      Evaluate
    </ButtonLink>
  );
  return (
    <>
      <div className={gold.toolbar}>
        <ProgressBar label="Settled" value={settled / all.length} className={gold.bar} />
        <span className={gold.grow} role="status">
          {settled} of {all.length} settled
        </span>
        <OutboxStatus outbox={outbox} unsaved={unsaved} noun="ruling" />
        <span className="muted">
          <Kbd>u</Kbd> undo
        </span>
        <IconButton label="Previous (k)" repeatable icon={ChevronLeft} onClick={() => step(-1)} />
        <span>
          {at + 1} of {all.length}
        </span>
        <IconButton label="Next (j)" repeatable icon={ChevronRight} onClick={() => step(1)} />
      </div>
      {settled === all.length && (
        <Notice tone="success" action={evaluate}>
          All disagreements are settled.
        </Notice>
      )}
      <DisagreementCard disagreement={current} described={loaded} onRule={rule}>
        {alike.length > 1 && (
          <Checkbox
            checked={together}
            onChange={() => setTogether(!together)}
            label={
              <>
                Also settle {plural(alike.length - 1, "other place")} in this paper where they said the same{" "}
                <Kbd>g</Kbd>
              </>
            }
          />
        )}
      </DisagreementCard>
    </>
  );
}
