import { X } from "lucide-react";
import { useEffect, useRef } from "react";

import type { Schemas } from "@/api/client";
import { Badge, Button, IconButton, Kbd, Notice } from "@/components";
import { plural } from "@/lib/format";
import { Excerpt, spanKey } from "@/reader";
import { Steps } from "@/shared/gold/Steps";

import { type Answer, isAnswered } from "../answers";
import gold from "../gold.module.css";
import { CurrentMark } from "./CurrentMark";
import styles from "./marking.module.css";
import type { Desk } from "./useAssessorDesk";

export function Panel({ desk, reload }: { desk: Desk; reload: () => unknown }) {
  const { marking, marks, draft, stop, editable } = desk;
  const again = (
    <Button size="small" onClick={() => reload()}>
      Load again
    </Button>
  );
  return (
    <aside className={styles.panel} aria-label="Marks" tabIndex={0}>
      {draft.refusal && (
        <section>
          <Notice tone="danger" action={again}>
            {draft.refusal.message}
          </Notice>
        </section>
      )}
      {draft.lost.length > 0 && <LostMarks desk={desk} />}
      {stop && <CurrentMark key={spanKey(stop)} desk={desk} span={stop} />}
      {!stop && editable && <Guide assisted={desk.suggested.length > 0} />}
      {marking.instructions && (
        <details className={styles.instructions} open={marking.marks.length === 0}>
          <summary>Instructions</summary>
          <p>{marking.instructions}</p>
        </details>
      )}
      {marking.datasets && <Datasets datasets={marking.datasets} />}
      {marks.length > 0 && <AllMarks desk={desk} />}
      {marks.length === 0 && !editable && !marking.datasets && (
        <section className="muted">No mention of a dataset is marked.</section>
      )}
    </aside>
  );
}

function Guide({ assisted }: { assisted: boolean }) {
  return (
    <section>
      <h2>Mark each mention of a dataset</h2>
      <Steps>
        <li>
          Select its name in the text and press <Kbd>m</Kbd>.{assisted && " Or click a suggestion, which is dotted."}
        </li>
        <li>Search the registry, and attach every record that would be right. If there is none, say so.</li>
        <li>
          Press <Kbd>a</Kbd> to mark the other occurrences of the name.
        </li>
        <li>When you have read to the end, mark the paper complete, even if it names no dataset.</li>
      </Steps>
    </section>
  );
}

function LostMarks({ desk }: { desk: Desk }) {
  return (
    <section>
      <Notice tone="warning">
        These marks are not found in the text, which may have been corrected.{" "}
        {desk.editable ? "Mark" : "Reopen the paper, mark"} them again where they still belong, and dismiss them here.
      </Notice>
      {desk.draft.lost.map((mark) => (
        <div key={mark.id} className={gold.toolbar}>
          <p className={gold.grow}>
            <Excerpt {...mark} />
          </p>
          {desk.editable && (
            <IconButton label={`Dismiss ${mark.quote}`} icon={X} onClick={() => desk.draft.dismiss(mark.id)} />
          )}
        </div>
      ))}
    </section>
  );
}

function AllMarks({ desk }: { desk: Desk }) {
  const { marks, text, current, described } = desk;
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => {
    const [frame, row] = [list.current, list.current?.querySelector<HTMLElement>("[aria-current]")];
    // Only the list scrolls: the panel must go on showing the current mark.
    if (frame && row) frame.scrollTop = row.offsetTop - (frame.clientHeight - row.offsetHeight) / 2;
  }, [current?.start]);

  function summary({ dois, studies, unregistered }: Answer): string {
    const [study, first = ""] = [studies[0]?.toLowerCase(), dois[0]];
    if (unregistered) return "Not in the registry";
    if (study) return `All of ${described.studies[study]?.name ?? "the study"}`;
    return (
      (dois.length > 1 ? `${dois.length} records: ` : "") + (described.records[first.toLowerCase()]?.title ?? first)
    );
  }

  return (
    <section className={styles.all}>
      <h3>{plural(marks.length, "mark")}</h3>
      <ul ref={list}>
        {marks.map((mark) => (
          <li key={mark.start}>
            <button type="button" aria-current={mark === current || undefined} onClick={() => desk.goTo(mark)}>
              <span>{text.slice(mark.start, mark.end)}</span>
              {isAnswered(mark) ? (
                <span className="muted">{summary(mark)}</span>
              ) : (
                <Badge tone="warning">No answer</Badge>
              )}
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Datasets({ datasets }: { datasets: Schemas["DatasetLabel"][] }) {
  return (
    <section>
      <h2>{plural(datasets.length, "dataset")}, labelled by name</h2>
      {datasets.map(({ names, dois, years, optional }, at) => (
        <div key={at}>
          <p>{names.join("; ")}</p>
          <p className={gold.facts}>
            {[
              years,
              dois.length ? plural(dois.length, "acceptable record") : "Not in the registry",
              optional && "optional",
            ]
              .filter(Boolean)
              .join(" · ")}
          </p>
        </div>
      ))}
    </section>
  );
}
