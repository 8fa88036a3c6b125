import { type KeyboardEvent, useLayoutEffect, useRef } from "react";

import { Button, Kbd, Row } from "@/components";
import { plural } from "@/lib/format";
import { type Choice, Excerpt, RegistrySearch, type Span } from "@/reader";

import { AnswerList } from "../AnswerList";
import { isAnswered, UNREGISTERED, without } from "../answers";
import styles from "./marking.module.css";
import { queryFor } from "./marks";
import type { Desk } from "./useAssessorDesk";

export function CurrentMark({ desk, span }: { desk: Desk; span: Span }) {
  const { current, text, editable, described, candidates } = desk;
  const remove = (doi: string) => current && desk.answer(without(current, doi), `Removed ${doi}.`);
  return (
    <section aria-label="This mention">
      <p className={styles.excerpt}>
        <Excerpt {...text.quote(span, 60)} />
      </p>
      {current && isAnswered(current) && (
        <AnswerList answer={current} described={described} onRemove={editable ? remove : undefined} />
      )}
      {editable && <Actions desk={desk} />}
      {editable && desk.searchCalls > 0 && <Search desk={desk} span={span} />}
      {editable && desk.searchCalls === 0 && candidates.length > 0 && (
        <ol className={styles.suggestions} aria-label="Suggestions">
          {candidates.map((candidate, at) => (
            <li key={candidate.doi}>
              <button type="button" onClick={() => desk.attach(candidate)}>
                <Kbd>{at + 1}</Kbd> {candidate.title}
              </button>
            </li>
          ))}
        </ol>
      )}
    </section>
  );
}

function Actions({ desk }: { desk: Desk }) {
  const { current, others, previous } = desk;
  const answered = current !== undefined && isAnswered(current);
  const actions = [
    { key: "/", label: answered ? "Add a record" : "Search", act: () => desk.openSearch(), offered: true },
    { key: "w", label: "Whole study", act: desk.widen, offered: current?.dois.length },
    {
      key: "r",
      label: "Not in the registry",
      act: () => desk.answer(UNREGISTERED, "Not in the registry."),
      offered: !current?.unregistered,
    },
    { key: "s", label: "Same as before", act: desk.repeat, offered: previous && !answered },
    { key: "a", label: `Mark ${plural(others.length, "other")}`, act: desk.markOthers, offered: others.length },
    { key: "x", label: "Remove the mark", act: () => desk.remove(), offered: current },
  ];
  return (
    <Row gap={1}>
      {actions
        .filter(({ offered }) => offered)
        .map(({ key, label, act }) => (
          <Button key={key} size="small" onClick={act}>
            {label} <Kbd>{key}</Kbd>
          </Button>
        ))}
    </Row>
  );
}

function Search({ desk, span }: { desk: Desk; span: Span }) {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => frame.current?.querySelector("input")?.focus(), [desk.searchCalls]);

  // The results stay, for more records; the keys are the paper's again.
  function choose(choice: Choice) {
    desk.attach(choice);
    desk.reader.current?.focus();
  }

  function onKeyDown({ key }: KeyboardEvent) {
    if (key === "Escape") desk.reader.current?.focus();
  }

  return (
    <div ref={frame} className={styles.search} onKeyDown={onKeyDown}>
      <RegistrySearch unaided initialQuery={queryFor(desk.text, span)} onChoose={choose} />
    </div>
  );
}
