import type { Schemas } from "@/api/client";

/** Which dataset a span names, and its role in the paper. A whole study stands as the DOI of one of its records. */
export type Answer = Pick<Schemas["Mark"], "dois" | "studies" | "unregistered" | "study_name" | "study_key" | "role">;
export type StudyRole = Exclude<Answer["role"], "">;

/** Titles and names for the DOIs on a page, by DOI in lower case. */
export type Descriptions = Pick<Schemas["Marking"], "records" | "studies">;

export const NO_ANSWER: Answer = {
  dois: [],
  studies: [],
  unregistered: false,
  study_name: "",
  study_key: "",
  role: "",
};
export const UNREGISTERED: Answer = { ...NO_ANSWER, unregistered: true };

export const ROLES: Record<StudyRole, { label: string; key: string }> = {
  used: { label: "Used", key: "d" },
  mentioned: { label: "Mentioned", key: "e" },
  bibliography: { label: "Cited title", key: "b" },
};

export function answerOf({ dois, studies, unregistered, study_name, study_key, role }: Answer): Answer {
  return { dois, studies, unregistered, study_name, study_key, role };
}

export const isAnswered = ({ dois, studies, unregistered }: Answer) => unregistered || dois.length + studies.length > 0;

const distinct = (dois: string[]) => [...new Map(dois.map((doi) => [doi.toLowerCase(), doi])).values()];

/** All their records. */
export function joined(answers: Partial<Answer>[]): Answer {
  return {
    ...NO_ANSWER,
    dois: distinct(answers.flatMap(({ dois = [] }) => dois)),
    studies: distinct(answers.flatMap(({ studies = [] }) => studies)),
  };
}

export function without({ dois, studies }: Answer, doi: string): Answer {
  return joined([{ dois: dois.filter((one) => one !== doi), studies: studies.filter((one) => one !== doi) }]);
}

/** Puts their whole studies in the place of the records. One that belongs to no study stays. */
export function widened({ dois, studies }: Answer, described: Descriptions): Answer {
  const studyOf = (doi: string) => studyIdOf(doi, described);
  const whole = [...studies, ...dois.filter(studyOf)];
  return {
    ...NO_ANSWER,
    dois: dois.filter((doi) => !studyOf(doi)),
    studies: whole.filter((doi, at) => !studyOf(doi) || whole.findIndex((one) => studyOf(one) === studyOf(doi)) === at),
  };
}

export function studyIdOf(doi: string, { records, studies }: Descriptions): number | undefined {
  return studies[doi.toLowerCase()]?.id ?? records[doi.toLowerCase()]?.study ?? undefined;
}
