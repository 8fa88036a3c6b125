/** Years and waves, as curators type them and as records have them. */

import type { RegistryRecord } from "@/reader";
import { fold } from "@/lib/spelling";
import type { Edition } from "@/shared/studies/queries";

import type { StudyState } from "./studyState";

const [FIRST_YEAR, LAST_YEAR] = [1000, 2200];
const MOST_YEARS = 1000;
const LIKELIEST = 5;

/** "1980–82, 1990" gives four years. Null if a part is no year or period. */
export function parseYears(typed: string): number[] | null {
  const parts = typed.replace(/\s*[-–/]\s*/g, "-").split(/[\s,;]+/);
  const years = new Set<number>();
  for (const part of parts.filter(Boolean)) {
    const [, from = "", to = from] = /^(\d{4})(?:-(\d{4}|\d{2}))?$/.exec(part) ?? [];
    const first = Number(from);
    const last = to.length === 2 ? first + ((Number(to) - (first % 100) + 100) % 100) : Number(to);
    if (first < FIRST_YEAR || last < first || last > LAST_YEAR) return null;
    for (let year = first; year <= last; year++) years.add(year);
  }
  return years.size > MOST_YEARS ? null : [...years].sort((a, b) => a - b);
}

export const parseWaves = (typed: string): string[] => [...new Set(typed.split(/[\s,;]+/).filter(Boolean))];

export function isLater({ years }: RegistryRecord, paperYear: number | null): boolean {
  return paperYear !== null && years.some(([, last = 0]) => last > paperYear);
}

/** Where the registry gives a record no years, it gets those that its title names. */
export function withYears({ editions }: { editions: Edition[] }): Edition[] {
  return editions.map((edition) => {
    const [first, last] = [edition.years[0], edition.years.at(-1)];
    if (edition.record.years.length || !first || !last) return edition;
    return { ...edition, record: { ...edition.record, years: [[first, last]] } };
  });
}

/** Each word must be one of the record's years or waves, or else stand in its title or DOI. */
export function filterEditions(editions: readonly Edition[], typed: string): Edition[] {
  const tests = fold(typed)
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((word) => {
      const sought = parseYears(word);
      return ({ record, years, waves, versions }: Edition) => {
        if (sought?.some((year) => years.includes(year))) return true;
        if (/^\d{1,3}(\.\d{0,2})?$/.test(word) && waves.length) return waves.some((wave) => startsWave(wave, word));
        const dois = word.includes("/") ? [record, ...versions].map(({ doi }) => doi) : [];
        return fold([record.title, ...record.archive_numbers, ...dois].join(" ")).includes(word);
      };
    });
  return editions.filter((edition) => tests.every((fits) => fits(edition)));
}

const startsWave = (wave: string, typed: string) =>
  wave === typed || wave.startsWith(typed.includes(".") ? typed : `${typed}.`);

/** For a study that the linker has not ranked: those of the paper's waves and years, then the latest before it. */
export function likeliestEditions(
  editions: readonly Edition[],
  { years, waves }: Pick<StudyState, "years" | "waves">,
  paperYear: number | null,
): Edition[] {
  const share = <T>(own: T[], named: T[]) => own.filter((one) => named.includes(one)).length / (own.length || 1);
  const fit = (edition: Edition) =>
    isLater(edition.record, paperYear) ? -1 : 2 * share(edition.waves, waves) + share(edition.years, years);
  const latest = ({ years }: Edition) => years.at(-1) ?? 0;
  return editions.toSorted((a, b) => fit(b) - fit(a) || latest(b) - latest(a)).slice(0, LIKELIEST);
}

export const numbersIn = (words: string): number[] => (words.match(/\d+(\.\d+)?/g) ?? []).map(Number);

/** False if a mention names years or waves, and the record has none of them. */
export function fitsEdition(record: Pick<RegistryRecord, "title" | "years">, edition: string): boolean {
  const [named, own] = [numbersIn(edition), numbersIn(record.title)];
  const covers = (year: number) => record.years.some(([first = 0, last = 0]) => first <= year && year <= last);
  const waves = named.filter((number) => number < FIRST_YEAR);
  if (waves.length) return waves.some((wave) => own.includes(wave));
  return !named.length || named.some((year) => own.includes(year) || covers(year));
}
