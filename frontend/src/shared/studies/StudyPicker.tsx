import { keepPreviousData, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useId, useState } from "react";

import { api, unwrap } from "@/api/client";
import { ErrorNotice, SearchField } from "@/components";
import { plural } from "@/lib/format";
import { fold } from "@/lib/spelling";
import { useDebounced } from "@/lib/useDebounced";
import { useSearchKeys } from "@/lib/useSearchKeys";
import { MarkedTitle } from "@/reader/RecordFacts";
import styles from "@/reader/records.module.css";

import { type StudyChoice, studySearch } from "./queries";

const MOST_OTHER_NAMES = 3;

interface Props {
  initialQuery?: string;
  autoFocus?: boolean;
  /** The id of a study that is not offered. */
  except?: number;
  /** Offers to create a study with the typed name. Only curators may. */
  canCreate?: boolean;
  /** Takes the new name in place of the picker, for a caller that creates the study later. */
  onCreate?: (name: string) => void;
  onChoose: (study: StudyChoice) => void;
}

/** Searches the studies by any of their names. The arrows move and Enter chooses. */
export function StudyPicker({ initialQuery = "", autoFocus, except, canCreate, onCreate, onChoose }: Props) {
  const id = useId();
  const client = useQueryClient();
  const [typed, setTyped] = useState(initialQuery);
  const query = useDebounced(typed.trim(), 150);
  const found = useQuery({ ...studySearch(query), enabled: query !== "", placeholderData: keepPreviousData });
  const create = useMutation({
    mutationFn: (name: string) => unwrap(api.POST("/api/studies/", { body: { name } })),
    onSuccess: () => void client.invalidateQueries({ queryKey: ["studies", "search"] }),
  });

  /** A string is the name of a study to create. */
  function optionsIn(studies: StudyChoice[], name: string): (StudyChoice | string)[] {
    const isNew = !studies.some(({ names }) => names.some((known) => fold(known) === fold(name)));
    return [...studies.filter((study) => study.id !== except), ...(canCreate && isNew ? [name] : [])];
  }
  const options = query && found.data ? optionsIn(found.data, query) : [];

  function choose(option: StudyChoice | string) {
    if (typeof option !== "string") onChoose(option);
    else if (onCreate) onCreate(option);
    else if (!create.isPending) create.mutate(option, { onSuccess: (study) => onChoose(study) });
  }

  const { active, setActive, onKeyDown } = useSearchKeys({
    id,
    typed,
    count: options.length,
    choicesFor: async (name) => optionsIn(await client.ensureQueryData(studySearch(name)), name),
    onChoose: choose,
  });

  return (
    <div id={id} className={styles.search}>
      <SearchField
        label="A study’s name or abbreviation"
        type="text"
        role="combobox"
        aria-expanded={options.length > 0}
        aria-controls={`${id}-list`}
        aria-activedescendant={options[active] ? `${id}-${active}` : undefined}
        value={typed}
        maxLength={200}
        autoFocus={autoFocus}
        onFocus={(event) => event.target.select()}
        onChange={(event) => {
          setTyped(event.target.value);
          setActive(0);
          create.reset();
        }}
        onKeyDown={onKeyDown}
      />
      <ErrorNotice error={found.error} onRetry={found.refetch} />
      <ErrorNotice error={create.error} />
      <ul id={`${id}-list`} role="listbox" aria-label="Studies" className={styles.results} hidden={!options.length}>
        {options.map((option, index) => (
          <li
            key={typeof option === "string" ? "new" : option.id}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === active}
            onClick={() => choose(option)}
          >
            <span className={styles.title}>
              {typeof option === "string" ? (
                `Create the study “${option}”`
              ) : (
                <MarkedTitle title={option.name} query={query} />
              )}
            </span>
            <span className={styles.facts}>
              {typeof option === "string" ? "Later papers are searched for this name" : factsOf(option).join(" · ")}
            </span>
          </li>
        ))}
      </ul>
      {query && found.isSuccess && !options.length && (
        <p className="muted" role="status">
          No {except ? "other " : ""}study has this name. Try fewer words, or its abbreviation.
        </p>
      )}
    </div>
  );
}

function factsOf({ name, names, record_count, papers, ours }: StudyChoice): string[] {
  const others = names.filter((other) => !name.includes(other)).slice(0, MOST_OTHER_NAMES);
  return [
    ours && "Ours",
    record_count ? plural(record_count, "record") : "No records",
    papers && `used in ${plural(papers, "paper")}`,
    others.length && `also ${others.join(", ")}`,
  ].filter((fact) => typeof fact === "string");
}
