import { Notice, Stack } from "@/components";
import { formatNumber, plural } from "@/lib/format";

import styles from "./file.module.css";

/** The result of the job that tries a correction. */
export interface Trial {
  reproduced: string;
  checked: number;
  changed: number;
  losing: number;
  changes: { file: string; xpath: string; before: string; after: string; lost: string[] }[];
}

export function TrialReport({ trial, citation }: { trial: Trial; citation: string }) {
  const { reproduced, checked, changed, losing, changes } = trial;
  const others = `${plural(checked, "other citation")} checked`;
  return (
    <Stack gap={2}>
      {reproduced !== citation.trim().replace(/\s+/g, " ").normalize() && (
        <Notice tone="warning">The style would not follow this in full. It would give: {reproduced}</Notice>
      )}
      <Notice tone={losing ? "warning" : changed ? undefined : "success"}>
        Of {others}, {changed ? formatNumber(changed) : "none"} would change
        {losing > 0 && `, and ${formatNumber(losing)} would lose a value`}.{changed > 0 && " For example:"}
      </Notice>
      {changed > 0 && (
        <ul className={styles.sources}>
          {changes.map(({ file, xpath, before, after }) => (
            <li key={file + xpath}>
              <Difference before={before} after={after} />
              <code>{file}</code>
            </li>
          ))}
        </ul>
      )}
    </Stack>
  );
}

/** Marks what lies between the words that both begin with and those that both end with. */
function Difference({ before, after }: { before: string; after: string }) {
  const [old, now] = [before.split(/(?<= )/), after.split(/(?<= )/)];
  const shortest = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shortest && old[head] === now[head]) head++;
  while (head + tail < shortest && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const middle = (words: string[]) => words.slice(head, words.length - tail).join("");
  return (
    <>
      {old.slice(0, head).join("")}
      <del>{middle(old)}</del>
      <ins>{middle(now)}</ins>
      {old.slice(old.length - tail).join("")}
    </>
  );
}
