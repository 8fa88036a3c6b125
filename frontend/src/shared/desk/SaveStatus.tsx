import { CloudCheck, CloudOff, CloudUpload, TriangleAlert } from "lucide-react";

import styles from "./SaveStatus.module.css";

const STATES = {
  saved: { Icon: CloudCheck, words: "Saved", warn: false },
  saving: { Icon: CloudUpload, words: "Saving…", warn: false },
  waiting: { Icon: CloudOff, words: "Waiting for the server…", warn: true },
  failed: { Icon: TriangleAlert, words: "Not saved", warn: true },
};

export type SaveState = keyof typeof STATES;

/** Whether the server has the user's work. `words` replace the state's own. */
export function SaveStatus({ state, words = STATES[state].words }: { state: SaveState; words?: string }) {
  const { Icon, warn } = STATES[state];
  return (
    // Only trouble is read out: "Saving, Saved" after each key would drown everything else.
    <p
      className={styles.saving}
      data-warn={warn || undefined}
      role="status"
      aria-label="Saving"
      aria-live={warn ? "polite" : "off"}
    >
      <Icon aria-hidden />
      {words}
    </p>
  );
}
