import type { PaperText } from "@/reader";

import { type Descriptions, studyIdOf } from "../answers";
import type { Mark } from "./marks";

const plain = (name: string) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

export const sameWords = (text: PaperText, one: Mark, other: Mark): boolean =>
  plain(text.slice(one.start, one.end)) === plain(text.slice(other.start, other.end));

/** The marks by study: those that share their words, a study's records, or a study without records. */
export function byStudy(text: PaperText, marks: readonly Mark[], described: Descriptions): Mark[][] {
  let groups: { ties: Set<string>; members: Mark[] }[] = [];
  for (const mark of marks) {
    const ties = [
      `words ${plain(text.slice(mark.start, mark.end))}`,
      ...[...mark.dois, ...mark.studies].map((doi) => `records ${studyIdOf(doi, described) ?? doi.toLowerCase()}`),
      ...(mark.study_name ? [`named ${plain(mark.study_name)}`] : []),
    ];
    const tied = groups.filter((group) => ties.some((tie) => group.ties.has(tie)));
    const joined = {
      ties: new Set([...ties, ...tied.flatMap((group) => [...group.ties])]),
      members: [...tied.flatMap(({ members }) => members), mark],
    };
    groups = [...groups.filter((group) => !tied.includes(group)), joined];
  }
  return groups.map(({ members }) => members);
}
