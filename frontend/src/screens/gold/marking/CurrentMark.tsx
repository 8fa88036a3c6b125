import { Check } from "lucide-react";
import { type KeyboardEvent, useLayoutEffect, useRef } from "react";

import { Button, Kbd, Row } from "@/components";
import { plural } from "@/lib/format";
import { type Choice, Excerpt, RegistrySearch, type Span } from "@/reader";

import { AnswerList } from "../AnswerList";
import { isAnswered, ROLES, type StudyRole } from "../answers";
import { useAnswering } from "./desk/answering";
import { useCursor } from "./desk/cursor";
import { useMarks } from "./desk/marks";
import { useOpenMarking } from "./desk/openMarking";
import { useMarkEditing } from "./desk/useMarkEditing";
import styles from "./marking.module.css";
import { likeMarks, type Mark, queryFor } from "./marks";
import { StudySearch } from "./StudySearch";

export function CurrentMark({ span }: { span: Span }) {
  const { text, editable } = useOpenMarking();
  const { current, search } = useCursor();
  const { described, candidates, attach, detach } = useAnswering();
  const answered = current && isAnswered(current) ? current : null;
  return (
    <section aria-label="This mention">
      <p className={styles.excerpt}>
        <Excerpt {...text.quote(span, 60)} />
      </p>
      {answered && (
        <AnswerList
          answer={answered}
          described={described}
          onRemove={editable ? detach : undefined}
          hideRole={editable}
        />
      )}
      {editable && answered && <Roles mark={answered} />}
      {editable && <Actions />}
      {editable && search && <Search span={span} />}
      {editable && !search && candidates.length > 0 && (
        <ol className={styles.suggestions} aria-label="Suggestions">
          {candidates.map((candidate, at) => (
            <li key={candidate.doi}>
              <button type="button" onClick={() => attach(candidate)}>
                <Kbd>{at + 1}</Kbd> {candidate.title}
              </button>
            </li>
          ))}
        </ol>
      )}
    </section>
  );
}

function Roles({ mark }: { mark: Mark }) {
  const { giveRole } = useAnswering();
  return (
    <div role="group" aria-label="Role of the study in this paper" className={styles.roles}>
      <p className="muted">Role of the study in this paper</p>
      <Row gap={1}>
        {(Object.keys(ROLES) as StudyRole[]).map((role) => (
          <Button
            key={role}
            size="small"
            icon={mark.role === role ? Check : undefined}
            aria-pressed={mark.role === role}
            onClick={() => giveRole(role)}
          >
            {ROLES[role].label} <Kbd>{ROLES[role].key}</Kbd>
          </Button>
        ))}
      </Row>
    </div>
  );
}

function Actions() {
  const { text } = useOpenMarking();
  const { marks } = useMarks();
  const { current, openSearch } = useCursor();
  const { previous, widen, sayUnregistered, repeat } = useAnswering();
  const { markOthers, remove } = useMarkEditing();
  const answered = current !== undefined && isAnswered(current);
  const others = current ? likeMarks(text, marks, current).length : 0;
  const actions = [
    { key: "/", label: answered ? "Add a record" : "Search", act: () => openSearch("records"), offered: true },
    { key: "w", label: "Whole study", act: widen, offered: current?.dois.length },
    { key: "r", label: "Not in the registry", act: sayUnregistered, offered: !current?.unregistered },
    {
      key: "n",
      label: current?.unregistered ? "Name its study" : "A study without a record",
      act: () => openSearch("studies"),
      offered: !answered || current.unregistered,
    },
    { key: "s", label: "Same as before", act: repeat, offered: previous && !answered },
    { key: "a", label: `Mark ${plural(others, "other")}`, act: markOthers, offered: others },
    { key: "x", label: "Remove the mark", act: remove, offered: current },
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

function Search({ span }: { span: Span }) {
  const { marking, text, reader } = useOpenMarking();
  const { search, closeSearch } = useCursor();
  const { attach, nameStudy } = useAnswering();
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => frame.current?.querySelector("input")?.focus(), [search]);

  // The results stay, for more records; the keys are the paper's again.
  function chooseRecord(choice: Choice) {
    attach(choice);
    reader.current?.focus();
  }

  function chooseStudy(study: { key: string; name: string }) {
    nameStudy(study);
    closeSearch();
    reader.current?.focus();
  }

  function onKeyDown({ key }: KeyboardEvent) {
    if (key === "Escape") reader.current?.focus();
  }

  const words = text.slice(span.start, span.end).replace(/\s+/g, " ");
  return (
    <div ref={frame} className={styles.search} onKeyDown={onKeyDown}>
      {search?.kind === "studies" ? (
        <StudySearch marking={marking.id} initialQuery={words} onChoose={chooseStudy} />
      ) : (
        <RegistrySearch unaided initialQuery={queryFor(text, span)} onChoose={chooseRecord} />
      )}
    </div>
  );
}
