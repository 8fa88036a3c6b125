import type { Schemas } from "@/api/client";

type Paper = Schemas["Paper"];
export type Values = Record<string, string>;

const TEXTS = [
  "title",
  "language",
  "doi",
  "url",
  "kind",
  "container",
  "volume",
  "issue",
  "page_range",
  "publisher",
] as const;

export function valuesOf(paper: Paper): Values {
  const texts = Object.fromEntries(TEXTS.map((name) => [name, paper[name]]));
  return { ...texts, authors: paper.authors.join("\n"), year: String(paper.year ?? "") };
}

/** Only what was changed is sent, so that it cannot undo what a colleague or the worker has filled in meanwhile. */
export function changesTo(paper: Paper, values: Values): Schemas["PatchedPaperEditRequest"] {
  const before = valuesOf(paper);
  const { authors, year, ...texts }: Partial<Values> = Object.fromEntries(
    Object.entries(values).filter(([name, value]) => value !== before[name]),
  );
  return {
    ...texts,
    authors: authors
      ?.split(/[\n;]/)
      .map((author) => author.trim())
      .filter(Boolean),
    year: year === undefined ? undefined : year === "" ? null : Number(year) || 0, // NaN would be sent as null
  };
}
