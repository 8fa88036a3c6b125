import type { Schemas } from "@/api/client";

export type Format = NonNullable<Schemas["SelectionExportRequest"]["format"]>;

interface Described {
  format: Format;
  name: string;
  hint: string;
}

export const GROUPS: Record<string, Described[]> = {
  "For people": [
    { format: "csv", name: "CSV", hint: "A row for each link, for Excel" },
    { format: "html", name: "HTML", hint: "The paper’s text with its links" },
  ],
  "For registries and repositories": [
    { format: "schema-org", name: "schema.org", hint: "JSON-LD for a landing page" },
    { format: "datacite", name: "DataCite", hint: "XML with related identifiers" },
    { format: "scholix", name: "Scholix", hint: "JSON for link hubs" },
  ],
  "Data citations": [
    { format: "bibtex", name: "BibTeX", hint: "For LaTeX" },
    { format: "ris", name: "RIS", hint: "For EndNote and Citavi" },
    { format: "csl-json", name: "CSL-JSON", hint: "For Zotero and Pandoc" },
  ],
  "RDF, with each mention’s place and who decided": [
    { format: "turtle", name: "Turtle", hint: "For a triple store" },
    { format: "jsonld", name: "JSON-LD", hint: "The same graph as JSON" },
  ],
};

const REMEMBERED = "datarefs-export-format";

export function lastFormat(): Format {
  const stored = localStorage.getItem(REMEMBERED);
  return (
    Object.values(GROUPS)
      .flat()
      .find(({ format }) => format === stored)?.format ?? "csv"
  );
}

export function rememberFormat(format: Format): void {
  try {
    localStorage.setItem(REMEMBERED, format);
  } catch {
    // A full storage is no reason to fail an export.
  }
}
