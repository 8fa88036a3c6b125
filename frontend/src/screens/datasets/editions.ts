import { fold, spellingPattern } from "@/lib/spelling";
import type { Edition } from "@/shared/studies/queries";

interface Named {
  years: number[];
  waves: string[];
}

export function matching(editions: Edition[], query: string): Edition[] {
  const terms = query.split(/\s+/).filter(Boolean);
  const patterns = terms.map((term) => spellingPattern(term));
  return editions.filter(({ record, years, versions }) => {
    const dois = [record, ...versions].map(({ doi }) => doi);
    const words = fold([record.title, ...dois, ...record.archive_numbers, ...years].join(" "));
    return patterns.every((pattern) => pattern.test(words));
  });
}

export const isLaterThan = ({ years }: Edition, year: number | null | undefined): boolean =>
  year != null && years.some((covered) => covered > year);

export const liesWithin = ({ years }: Edition, use: Named): boolean =>
  years.length > 0 && years.every((year) => use.years.includes(year));

/** Those first that cover the named years and waves and little else; last those with data later than the paper. */
export function likeliestFirst(editions: Edition[], use: Named, paperYear: number | null | undefined): Edition[] {
  const overlap = <T>(own: T[], named: T[]) =>
    own.filter((value) => named.includes(value)).length / (new Set([...own, ...named]).size || 1);
  const fit = (edition: Edition) =>
    overlap(edition.years, use.years) + overlap(edition.waves, use.waves) - 3 * Number(isLaterThan(edition, paperYear));
  return editions.toSorted((one, other) => fit(other) - fit(one));
}
