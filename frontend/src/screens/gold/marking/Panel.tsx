import { X } from "lucide-react";
import { useEffect, useRef, useState } from "react";

import type { Schemas } from "@/api/client";
import { Badge, IconButton, Kbd, Notice } from "@/components";
import { plural } from "@/lib/format";
import { Excerpt } from "@/reader";
import { Steps } from "@/shared/gold/Steps";

import { type Answer, isAnswered, ROLES } from "../answers";
import gold from "../gold.module.css";
import { useMarkOutbox } from "../outbox/markOutbox";
import { Refusal } from "../outbox/Refusal";
import { CurrentMark } from "./CurrentMark";
import { useAnswering } from "./desk/answering";
import { useChangeLog } from "./desk/changeLog";
import { useCursor } from "./desk/cursor";
import { useMarks } from "./desk/marks";
import { useOpenMarking } from "./desk/openMarking";
import styles from "./marking.module.css";

export function Panel() {
  const { marking, editable, refused, reload } = useOpenMarking();
  const { marks, lost, suggested } = useMarks();
  const { stop, moves } = useCursor();
  const { say } = useChangeLog();
  const outbox = useMarkOutbox();
  const [unmarkedAtFirst] = useState(marks.length === 0);
  return (
    <aside className={styles.panel} aria-label="Marks" tabIndex={0}>
      {refused && (
        <section>
          <Refusal
            outbox={outbox}
            entry={refused}
            reload={reload}
            onGiveUp={() => say(`Given up: ${refused.summary}`)}
          />
        </section>
      )}
      {lost.length > 0 && <LostMarks />}
      {stop && <CurrentMark key={moves} span={stop} />}
      {!stop && editable && <Guide assisted={suggested.length > 0} />}
      {marking.instructions && (
        <details className={styles.instructions} open={unmarkedAtFirst}>
          <summary>Instructions</summary>
          <p>{marking.instructions}</p>
        </details>
      )}
      {marking.datasets && <Datasets datasets={marking.datasets} />}
      {marks.length > 0 && <AllMarks />}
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
        <li>Search the registry, and attach every record that would be right. If there is none, name the study.</li>
        <li>Say whether the paper uses the study, mentions it, or has it only in a cited title.</li>
        <li>
          Press <Kbd>a</Kbd> to mark the other occurrences of the name.
        </li>
        <li>When you have read to the end, mark the paper complete, even if it names no dataset.</li>
      </Steps>
    </section>
  );
}

function LostMarks() {
  const { editable } = useOpenMarking();
  const { lost } = useMarks();
  const { dismiss } = useChangeLog();
  return (
    <section>
      <Notice tone="warning">
        These marks are not found in the text, which may have been corrected.{" "}
        {editable ? "Mark" : "Reopen the paper, mark"} them again where they still belong, and dismiss them here.
      </Notice>
      {lost.map((mark) => (
        <div key={mark.id} className={gold.toolbar}>
          <p className={gold.grow}>
            <Excerpt {...mark} />
          </p>
          {editable && <IconButton label={`Dismiss ${mark.quote}`} icon={X} onClick={() => dismiss(mark)} />}
        </div>
      ))}
    </section>
  );
}

function AllMarks() {
  const { text } = useOpenMarking();
  const { marks } = useMarks();
  const { current, goTo } = useCursor();
  const { described } = useAnswering();
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => {
    const [frame, row] = [list.current, list.current?.querySelector<HTMLElement>("[aria-current]")];
    // Only the list scrolls: the panel must go on showing the current mark.
    if (frame && row) frame.scrollTop = row.offsetTop - (frame.clientHeight - row.offsetHeight) / 2;
  }, [current?.start]);

  function summary({ dois, studies, unregistered, study_name }: Answer): string {
    const [study, first = ""] = [studies[0]?.toLowerCase(), dois[0]];
    if (unregistered) return study_name || "Not in the registry";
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
            <button type="button" aria-current={mark === current || undefined} onClick={() => goTo(mark)}>
              <span>{text.slice(mark.start, mark.end)}</span>
              {isAnswered(mark) ? (
                <span className="muted">
                  {mark.role && `${ROLES[mark.role].label} · `}
                  {summary(mark)}
                </span>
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
