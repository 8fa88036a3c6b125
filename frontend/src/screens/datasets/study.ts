import type { Schemas } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import { formatYears } from "@/lib/format";

export type Study = Schemas["StudyPage"];
export type LinkedPaper = Schemas["LinkedPaper"];
export type Role = LinkedPaper["role"];

/** A change to a study shows in the lists, in the picker and in every open paper. */
export const refreshStudies = () => queryClient.invalidateQueries();

/** The names that the main one does not hold already. */
export function otherNames({ name, names }: Pick<Study, "name" | "names">): string[] {
  return names.filter((other) => other !== name && !name.startsWith(`${other} (`) && !name.endsWith(`(${other})`));
}

/** "1994–1996 · waves 2, 3", or nothing. */
export function formatEdition({ years, waves }: { years: number[]; waves: string[] }): string {
  const named = waves.length > 0 && `${waves.length === 1 ? "wave" : "waves"} ${waves.join(", ")}`;
  return [formatYears(years), named].filter(Boolean).join(" · ");
}
