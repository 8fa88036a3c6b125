import { type PropsWithChildren, useState } from "react";

import type { Schemas } from "@/api/client";
import { plural } from "@/lib/format";
import { requiredContext } from "@/lib/requiredContext";
import { type Choice, overlap } from "@/reader";

import {
  type Answer,
  type Descriptions,
  isAnswered,
  joined,
  NO_ANSWER,
  ROLES,
  type StudyRole,
  UNREGISTERED,
  widened,
  without,
} from "../../answers";
import { type Mark, withMarks } from "../marks";
import { byStudy, sameWords } from "../studies";
import { useChangeLog } from "./changeLog";
import { useCursor } from "./cursor";
import { useMarks } from "./marks";
import { useOpenMarking } from "./openMarking";

interface Answering {
  described: Descriptions;
  /** Of the chosen place, if the gold standard is assisted. */
  candidates: Schemas["Version"][];
  previous: Answer | null;
  attach: (choice: Choice) => void;
  detach: (doi: string) => void;
  widen: () => void;
  sayUnregistered: () => void;
  nameStudy: (study: { key: string; name: string }) => void;
  giveRole: (role: StudyRole) => void;
  repeat: () => void;
  clear: () => void;
}

const [AnsweringContext, useAnswering] = requiredContext<Answering>("Answering");
export { useAnswering };

/** Says which dataset the chosen mark names, and what role its study has in the paper. */
export function AnsweringProvider({ children }: PropsWithChildren) {
  const { marking, text } = useOpenMarking();
  const { marks } = useMarks();
  const { stop, current } = useCursor();
  const { change, say } = useChangeLog();
  const [previous, setPrevious] = useState<Answer | null>(null);
  const [chosen, setChosen] = useState<Descriptions["records"]>({});
  const described = { records: { ...chosen, ...marking.records }, studies: marking.studies };

  const studyOf = (mark: Mark, known = described) =>
    byStudy(text, withMarks(marks, [mark]), known).find((group) => group.includes(mark)) ?? [];

  /** The mark takes the role that its study has already. */
  function answer(given: Answer, said: string, { alike = [] as Mark[], known = described } = {}) {
    if (!stop) return;
    const mark = { start: stop.start, end: stop.end, ...given, role: "" as const };
    const role = studyOf(mark, known).find((one) => one.role)?.role ?? (given.role || current?.role || "");
    const answered = [mark, ...alike].map(({ start, end }) => ({ ...given, start, end, role }));
    change(withMarks(marks, answered), said);
    if (isAnswered(given)) setPrevious(given);
  }

  function attach({ doi, title, record, versions = [] }: Choice) {
    const records = record ? { [doi.toLowerCase()]: record } : {};
    setChosen({ ...chosen, ...records });
    const more = versions.length > 0 ? `, with ${plural(versions.length, "other version")}` : "";
    const given = joined([current ?? {}, { dois: [doi, ...versions.map((version) => version.doi)] }]);
    const known = { ...described, records: { ...described.records, ...records } };
    answer(given, `Attached ${title || doi}${more}.`, { known });
  }

  function widen() {
    if (!current?.dois.length) return say("Attach one record of the study first.");
    answer(widened(current, described), "Attached the whole study.");
  }

  const nameStudy: Answering["nameStudy"] = ({ key, name }) => {
    const unnamed = marks.filter((one) => one !== current && one.unregistered && !one.study_name);
    const alike = unnamed.filter((one) => current && sameWords(text, one, current));
    const more = alike.length > 0 ? `, also to ${plural(alike.length, "other mark")} of this name` : "";
    answer({ ...UNREGISTERED, study_key: key, study_name: name }, `Attached the study “${name}”${more}.`, { alike });
  };

  function giveRole(role: StudyRole) {
    if (!current || !isAnswered(current)) return say("Say first which dataset this is.");
    const changed = studyOf(current).map((mark) => ({ ...mark, role }));
    change(withMarks(marks, changed), `${ROLES[role].label}: this study, in ${plural(changed.length, "mark")}.`);
  }

  const answering: Answering = {
    described,
    candidates: marking.suggestions.find((one) => stop && overlap(one, stop))?.candidates ?? [],
    previous,
    attach,
    detach: (doi) => current && answer(without(current, doi), `Removed ${doi}.`),
    widen,
    sayUnregistered: () => answer(UNREGISTERED, "Not in the registry."),
    nameStudy,
    giveRole,
    repeat: () => previous && answer(previous, "Gave the same answer as before."),
    clear: () => current && change(withMarks(marks, [{ ...current, ...NO_ANSWER }]), "Cleared the answer."),
  };
  return <AnsweringContext value={answering}>{children}</AnsweringContext>;
}
