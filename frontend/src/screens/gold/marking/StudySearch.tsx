import { keepPreviousData, queryOptions, useQuery, useQueryClient } from "@tanstack/react-query";
import { type KeyboardEvent, useEffect, useId, useState } from "react";

import { api, type Schemas, unwrap } from "@/api/client";
import { ErrorNotice, SearchField } from "@/components";
import { useDebounced } from "@/lib/useDebounced";
import styles from "@/reader/records.module.css";

type Study = Schemas["NamedStudy"];

const studiesQuery = (id: number, q: string) =>
  queryOptions({
    queryKey: ["studies to name", id, q],
    queryFn: () => unwrap(api.GET("/api/gold/markings/{id}/studies/", { params: { path: { id }, query: { q } } })),
    gcTime: 0,
  });

/** What was typed comes last, as a new name. */
function choicesOf(found: Study[], typed: string): Study[] {
  const listed = found.some(({ name }) => name.toLowerCase() === typed.toLowerCase());
  return typed && !listed ? [...found, { key: "", name: typed, other_names: [] }] : found;
}

interface Props {
  marking: number;
  initialQuery: string;
  onChoose: (study: Study) => void;
}

/** Picks a study that has no record, or names a new one. The arrows move and Enter chooses. */
export function StudySearch({ marking, initialQuery, onChoose }: Props) {
  const id = useId();
  const client = useQueryClient();
  const [typed, setTyped] = useState(initialQuery);
  const [active, setActive] = useState(0);
  const query = useDebounced(typed.trim(), 150);
  const found = useQuery({ ...studiesQuery(marking, query), placeholderData: keepPreviousData });
  const choices = choicesOf(found.data ?? [], query);
  useEffect(() => void document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" }), [id, active]);

  /** Enter may come before the answer to what was typed. Without a server, the name is taken as typed. */
  async function chooseActive() {
    const answer = await client
      .ensureQueryData({ ...studiesQuery(marking, typed.trim()), retry: false })
      .catch(() => []);
    const choice = choicesOf(answer, typed.trim())[active];
    if (choice && document.getElementById(id)) onChoose(choice);
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setActive(Math.max(0, Math.min(choices.length - 1, active + step)));
    else if (event.key === "Enter" && !event.nativeEvent.isComposing) void chooseActive();
    else return;
    event.preventDefault();
  }

  return (
    <div className={styles.search}>
      <SearchField
        label="Name of the study"
        type="text"
        role="combobox"
        aria-expanded={choices.length > 0}
        aria-controls={id}
        aria-activedescendant={choices[active] && `${id}-${active}`}
        value={typed}
        maxLength={500}
        onFocus={(event) => event.target.select()}
        onChange={(event) => {
          setTyped(event.target.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      <ErrorNotice error={found.error} onRetry={found.refetch} />
      <ul
        id={id}
        role="listbox"
        aria-label="Studies without a record"
        className={styles.results}
        hidden={!choices.length}
      >
        {choices.map((study, at) => (
          <li
            key={study.key + study.name}
            id={`${id}-${at}`}
            role="option"
            aria-selected={at === active}
            onClick={() => onChoose(study)}
          >
            <span className={styles.title}>{study.name}</span>
            <span className={styles.facts}>
              {study.key ? study.other_names.join(" · ") : found.data?.includes(study) ? "Named by you" : "A new name"}
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}
