import { keepPreviousData, queryOptions, useQuery, useQueryClient } from "@tanstack/react-query";
import { useId, useState } from "react";

import { api, type Schemas, unwrap } from "@/api/client";
import { ErrorNotice, SearchField } from "@/components";
import { useDebounced } from "@/lib/useDebounced";
import { useSearchKeys } from "@/lib/useSearchKeys";

import { factsOf, MarkedTitle, type RegistryRecord } from "./RecordFacts";
import styles from "./records.module.css";

export interface Choice {
  doi: string;
  /** Empty for a pasted DOI that the registry does not list. */
  title: string;
  record?: RegistryRecord;
  /** The other versions that share its place in the list. */
  versions?: Schemas["Version"][];
}

interface Props {
  initialQuery?: string;
  autoFocus?: boolean;
  /** Ignores what was learned from curators, as an assessor must. */
  unaided?: boolean;
  onChoose: (choice: Choice) => void;
}

const lookup = (q: string, unaided: boolean) =>
  queryOptions({
    queryKey: ["lookup", q, unaided],
    queryFn: ({ signal }) => unwrap(api.GET("/api/lookup/", { params: { query: { q, limit: 20, unaided } }, signal })),
    staleTime: 30_000,
  });

/** Searches the whole registry, or takes a pasted DOI. The arrows move and Enter chooses. */
export function RegistrySearch({ initialQuery = "", autoFocus, unaided = false, onChoose }: Props) {
  const id = useId();
  const client = useQueryClient();
  const [typed, setTyped] = useState(initialQuery);
  const query = useDebounced(typed.trim(), 150);
  const found = useQuery({ ...lookup(query, unaided), enabled: query !== "", placeholderData: keepPreviousData });
  const choices = query && found.data ? choicesIn(found.data) : [];
  const { active, setActive, onKeyDown } = useSearchKeys({
    id,
    typed,
    count: choices.length,
    choicesFor: (text) => client.ensureQueryData(lookup(text, unaided)).then(choicesIn),
    onChoose,
  });

  return (
    <div id={id} className={styles.search}>
      <SearchField
        label="Title, name, archive number or DOI"
        type="text"
        role="combobox"
        aria-expanded={choices.length > 0}
        aria-controls={`${id}-list`}
        aria-activedescendant={choices[active] && `${id}-${active}`}
        value={typed}
        maxLength={1000}
        autoFocus={autoFocus}
        onFocus={(event) => event.target.select()}
        onChange={(event) => {
          setTyped(event.target.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      <ErrorNotice error={found.error} onRetry={found.refetch} />
      <ul id={`${id}-list`} role="listbox" aria-label="Records" className={styles.results} hidden={!choices.length}>
        {choices.map((choice, index) => (
          <li
            key={choice.doi}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === active}
            onClick={() => onChoose(choice)}
          >
            <span className={styles.title}>
              {choice.title ? <MarkedTitle title={choice.title} query={query} /> : "Use this DOI as it is"}
            </span>
            <span className={styles.facts}>
              {[...(choice.title ? factsOf(choice.record) : ["Not in the registry"]), choice.doi].join(" · ")}
            </span>
          </li>
        ))}
      </ul>
      {query && found.isSuccess && !choices.length && (
        <p className="muted" role="status">
          No record fits. Try fewer words, or paste a DOI.
        </p>
      )}
    </div>
  );
}

function choicesIn({ doi, candidates, records }: Schemas["Lookup"]): Choice[] {
  const withRecord = ({ doi, title }: Schemas["Version"]) => ({ doi, title, record: records[doi.toLowerCase()] });
  if (!doi) return candidates.map((one) => ({ ...withRecord(one), versions: one.versions }));
  // A pasted DOI means that very version, and nothing that merely resembles it.
  const all = candidates.flatMap((candidate) => [candidate, ...candidate.versions]);
  return [withRecord(all.find((one) => one.doi.toLowerCase() === doi.toLowerCase()) ?? { doi, title: "" })];
}
