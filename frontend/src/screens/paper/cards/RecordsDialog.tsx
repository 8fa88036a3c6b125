import { useQuery } from "@tanstack/react-query";
import { Square, SquareCheckBig } from "lucide-react";
import { type KeyboardEvent, useEffect, useId, useState } from "react";

import { Button, Dialog, DialogActions, ErrorNotice, Kbd, Loading, SearchField, Tabs } from "@/components";
import { formatNumber, plural } from "@/lib/format";
import { type Choice, factsOf, RegistrySearch } from "@/reader";
import list from "@/reader/records.module.css";
import { type Edition, studyEditions } from "@/shared/studies/queries";

import { useCardDeciding } from "../desk/cardDeciding";
import { useOpenPaper } from "../desk/openPaper";
import { useCardRecords } from "../desk/useCardRecords";
import dialogs from "../dialogs/dialogs.module.css";
import type { CardDialogProps } from "../dialogs/props";
import { filterEditions, isLater, withYears } from "../model/editions";
import { holds } from "../model/state";
import { Later } from "./CardRecords";
import styles from "./cards.module.css";

const SOURCES = [
  { value: "study", label: "This study" },
  { value: "registry", label: "The whole registry" },
] as const;

const MOST_AT_ONCE = 100;
const DOI = /10\.\d{4,9}\/\S/;

/** All of a study's records by year and wave, and any other by its title or DOI. */
export function RecordsDialog({ card, onClose }: CardDialogProps) {
  const { study, total } = useCardRecords();
  const { draftOf, tick } = useCardDeciding();
  const { state, insteadName } = draftOf(card);
  const name = state.instead ? insteadName : card.name;
  const [source, setSource] = useState<"study" | "registry">("study");
  const [query, setQuery] = useState(name);

  function searchFor(doi: string) {
    setQuery(doi);
    setSource("registry");
  }

  function choose(choice: Choice) {
    tick([choice], true);
    onClose();
  }

  const hasRecords = study !== null && total !== 0;
  return (
    <Dialog title={`Records for ${name}`} width="wide" onClose={onClose}>
      {hasRecords && <Tabs label="Where to look" tabs={SOURCES} value={source} onChange={setSource} />}
      {hasRecords && source === "study" ? (
        <Editions study={study} ticked={state.dois} onDoi={searchFor} onClose={onClose} />
      ) : (
        <RegistrySearch initialQuery={query} autoFocus onChoose={choose} />
      )}
    </Dialog>
  );
}

interface EditionsProps {
  study: number;
  ticked: string[];
  onDoi: (doi: string) => void;
  onClose: () => void;
}

function Editions({ study, ticked, onDoi, onClose }: EditionsProps) {
  const id = useId();
  const { year } = useOpenPaper().data.paper;
  const { tick } = useCardDeciding();
  const editions = useQuery({ ...studyEditions(study), select: withYears });
  const [typed, setTyped] = useState("");
  const [active, setActive] = useState(0);
  useEffect(() => void document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" }), [id, active]);
  const shown = filterEditions(editions.data ?? [], typed);
  const tickedOf = ({ record, versions }: Edition) => [record, ...versions].filter(({ doi }) => holds(ticked, doi));
  const choiceOf = ({ record }: Edition) => ({ ...record, record });
  const rest = shown.filter((one) => !tickedOf(one).length && !isLater(one.record, year));

  function toggle(edition: Edition) {
    const on = tickedOf(edition);
    tick(on.length ? on : [choiceOf(edition)], !on.length);
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const edition = shown[active];
    if (step) setActive(Math.max(0, Math.min(shown.length - 1, active + step)));
    else if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
    else if (DOI.test(typed)) onDoi(typed);
    else if (edition) toggle(edition);
    if (!step) event.currentTarget.select(); // the next year can be typed at once
    event.preventDefault();
  }

  return (
    <>
      <SearchField
        label="A year, period or wave, words of the title, or a DOI"
        type="text"
        role="combobox"
        aria-expanded
        aria-controls={id}
        aria-activedescendant={shown[active] && `${id}-${active}`}
        value={typed}
        maxLength={1000}
        autoFocus
        onChange={({ target: { value } }) => {
          setTyped(value);
          setActive(0);
          if (DOI.test(value) && value.length > typed.length + 1) onDoi(value);
        }}
        onKeyDown={onKeyDown}
      />
      <ErrorNotice error={editions.error} onRetry={editions.refetch} />
      {editions.isLoading && <Loading label="Fetching the records…" />}
      <ul
        id={id}
        role="listbox"
        aria-label="Records"
        className={`${list.results} ${styles.editions}`}
        hidden={!editions.data}
      >
        {shown.map((edition, at) => {
          const { record, years, waves } = edition;
          const [own] = tickedOf(edition);
          return (
            <li
              key={record.doi}
              id={`${id}-${at}`}
              role="option"
              aria-selected={at === active}
              aria-checked={own !== undefined}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => toggle(edition)}
            >
              {own ? <SquareCheckBig aria-hidden /> : <Square aria-hidden />}
              <strong>
                {[...new Set([years[0], years.at(-1)])].join("–")} {waves.length === 1 && `· ${waves[0]}`}
              </strong>
              <span>
                {record.title}
                <span className={list.facts}>
                  {[...factsOf({ ...record, years: [] }), (own ?? record).doi].join(" · ")}
                  <Later record={record} />
                </span>
              </span>
            </li>
          );
        })}
      </ul>
      <DialogActions>
        <span className={`${dialogs.aside} muted`} role="status">
          {editions.data && `${plural(shown.length, "record")}, ${formatNumber(ticked.length)} ticked on the card. `}
          {DOI.test(typed) ? "Enter looks the DOI up." : "Enter ticks one."}
        </span>
        {typed && rest.length > 1 && rest.length <= MOST_AT_ONCE && (
          <Button onClick={() => tick(rest.map(choiceOf), true)}>Tick these {formatNumber(rest.length)}</Button>
        )}
        <Button variant="primary" onClick={onClose}>
          Done <Kbd>Esc</Kbd>
        </Button>
      </DialogActions>
    </>
  );
}
