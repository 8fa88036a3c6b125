import { type Fields, nameOf } from "@/shared/references/model";

export const FIELD_LABELS: Record<keyof Fields, string> = {
  authors: "Authors",
  editors: "Editors",
  year: "Year",
  title: "Title",
  source: "Journal, book or series",
  volume: "Volume",
  issue: "Issue",
  pages: "Pages",
  publisher: "Publisher",
  place_of_publication: "Place",
  doi: "DOI",
  url: "URL",
  kind: "Kind",
};

export const labelsOf = (names: (keyof Fields)[]): string => names.map((name) => FIELD_LABELS[name]).join("; ");

export function written(value: Fields[keyof Fields], betweenNames = "; "): string {
  return typeof value === "string" ? value : value.map(nameOf).join(betweenNames);
}
