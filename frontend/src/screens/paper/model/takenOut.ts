import type { Schemas } from "@/api/client";
import type { RegistryRecord } from "@/reader";

import { fitsEdition, numbersIn, parseYears } from "./editions";
import type { Mention } from "./mentions";
import { holds } from "./state";

type Proposal = Schemas["Card"];

const isDoi = (edition: string) => edition.startsWith("10.");

/** The years and waves that these mentions name, with all years of a period. */
function namedBy(mentions: readonly Pick<Mention, "edition">[]): Set<number> {
  const editions = [...new Set(mentions.map(({ edition }) => edition))].filter((edition) => !isDoi(edition));
  const parts = editions.flatMap((edition) => edition.split(/[,;]/));
  return new Set(parts.flatMap((part) => parseYears(part) ?? numbersIn(part)));
}

/** The proposal without the years, waves and ticks that only the mentions taken out of its card had brought. */
export function withoutTakenOut(
  proposal: Proposal,
  taken: readonly Pick<Mention, "edition">[],
  kept: readonly Pick<Mention, "edition">[],
  records: Record<string, Pick<RegistryRecord, "title" | "years">>,
): Proposal {
  if (!taken.length || !kept.length) return proposal;
  const stillNamed = namedBy(kept);
  const lost = [...namedBy(taken)].filter((number) => !stillNamed.has(number));
  const cites = (mentions: typeof kept, doi: string) => mentions.some(({ edition }) => holds([edition], doi));

  function stays(doi: string): boolean {
    if (cites(kept, doi)) return true;
    const record = records[doi.toLowerCase()];
    return !cites(taken, doi) && !(record && lost.some((number) => fitsEdition(record, String(number))));
  }
  return {
    ...proposal,
    years: proposal.years.filter((year) => !lost.includes(year)),
    waves: proposal.waves.filter((wave) => !lost.includes(Number(wave))),
    dois: proposal.dois.filter(stays),
  };
}
