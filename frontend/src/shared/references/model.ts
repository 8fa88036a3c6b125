import type { Schemas } from "@/api/client";
import { fold, spellingPattern } from "@/lib/spelling";

export type Reference = Schemas["Reference"];
export type Fields = Schemas["ReferenceFields"];
type Person = Schemas["CitedPerson"];

export const KINDS: Record<Fields["kind"], string> = {
  article: "Journal article",
  book: "Book",
  chapter: "Book chapter",
  conference_paper: "Conference paper",
  thesis: "Thesis",
  report: "Report",
  web_page: "Web page",
  dataset: "Dataset",
  other: "Other",
};

export const nameOf = ({ family, given }: Person): string => (given ? `${family}, ${given}` : family);

/** One a line, as "Family, Given". A line without a comma is an organisation. */
export function readNames(lines: string): Person[] {
  return lines.split("\n").flatMap((line) => {
    const [family = "", ...given] = line.split(",").map((part) => part.trim());
    return family ? [{ family, given: given.filter(Boolean).join(", ") }] : [];
  });
}

/** "Journal 94 (1), 95-120. Place: Publisher" */
export function whereOf({ source, volume, issue, pages, publisher, place_of_publication }: Fields): string {
  const join = (separator: string, ...parts: string[]) => parts.filter(Boolean).join(separator);
  const holder = join(", ", join(" ", source, volume, issue && `(${issue})`), pages);
  return join(". ", holder, join(": ", place_of_publication, publisher));
}

export interface Group {
  key: string;
  heading: string;
  references: Reference[];
}

/** By list, as the server has ordered them. A paper's only list needs no chapter. */
export function groupsOf(references: readonly Reference[]): Group[] {
  const lists = new Set(references.filter((one) => !one.in_footnote).map((one) => one.list_number));
  const groups = new Map<string, Group>();
  for (const reference of references) {
    const { in_footnote, list_number, chapter } = reference;
    const key = in_footnote ? "footnotes" : String(list_number);
    const heading = in_footnote ? "In footnotes" : lists.size > 1 ? chapter || `List ${list_number}` : "Bibliography";
    if (!groups.has(key)) groups.set(key, { key, heading, references: [] });
    groups.get(key)?.references.push(reference);
  }
  return [...groups.values()];
}

/** The names count too, since the text may have a dash or "ibid." in their place. */
export function matches({ text, parsed }: Reference, query: string): boolean {
  const words = fold(
    [text, parsed.title, ...[...parsed.authors, ...parsed.editors].map(nameOf)].join(" ").normalize("NFKC"),
  );
  return query.split(/\s+/).every((word) => spellingPattern(word).test(words));
}
