import type { Schemas } from "@/api/client";
import { fold, spellingPattern } from "@/lib/spelling";

import styles from "./records.module.css";

export type RegistryRecord = Schemas["Record"];

const WORD = /([\p{L}\p{M}\p{N}]+)/u;
const MOST_PLACES = 3;

/** A title with the words marked that also stand in `query`. */
export function MarkedTitle({ title, query }: { title: string; query: string }) {
  const sought = query
    .split(WORD)
    .filter((_, at) => at % 2)
    .map((word) => spellingPattern(word));
  const runs: { words: string; marked: boolean }[] = [];
  const pieces = title.split(WORD); // gaps at the even places, words at the odd ones
  const matches = (at: number) => sought.some((word) => fold(pieces[at] || "\0").replace(word, "") === "");
  pieces.forEach((piece, at) => {
    const marked = at % 2 ? matches(at) : matches(at - 1) && matches(at + 1);
    const last = runs.at(-1);
    if (last?.marked === marked) last.words += piece;
    else runs.push({ words: piece, marked });
  });
  // A lone "of" or "der" is no match worth showing.
  return runs.map(({ words, marked }, at) =>
    marked && !/^\p{Ll}{1,3}$/u.test(words) ? (
      <mark key={at} className={styles.match}>
        {words}
      </mark>
    ) : (
      words
    ),
  );
}

/** Years, countries, publisher, version and archive number, as far as they are known. */
export function factsOf(record: RegistryRecord | undefined): string[] {
  if (!record) return [];
  const years = record.years.map(([first, last]) => (first === last ? first : `${first}–${last}`));
  const more = record.places.length - MOST_PLACES;
  return [
    years.length > 3 ? `${record.years[0]?.[0]}–${record.years.at(-1)?.[1]}` : years.join(", "),
    record.places.slice(0, MOST_PLACES).join(", ") + (more > 0 ? ` +${more}` : ""),
    record.publisher,
    record.version && `Version ${record.version}`,
    record.archive_numbers[0],
    record.withdrawn && "Withdrawn",
  ].filter((fact): fact is string => Boolean(fact));
}
