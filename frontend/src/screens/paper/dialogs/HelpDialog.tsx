import { Dialog, Kbd } from "@/components";
import tones from "@/reader/tones.module.css";

import { useView } from "../desk/view";
import { VERDICTS } from "../model/state";
import styles from "./dialogs.module.css";

type Keys = Record<string, [keys: string, does: string][]>;

const ROLE_KEYS: Keys[string][number] = ["w i l", "Role: used, mentioned, cited title"];

const BY_STUDY: Keys = {
  "Decide on a study": [
    ["Enter", "Confirm the card as it stands, and move on"],
    ["n", "Confirm it, edition not determined"],
    ["x", "Not a dataset"],
    ["0", "Open the card again"],
    ["u U", "Undo, redo"],
  ],
  "Change the card": [
    ROLE_KEYS,
    ["1–9", "Tick or untick that record"],
    ["/", "All its records, or paste a DOI"],
    ["y", "Years and waves"],
    ["s", "Another study, or a new one"],
  ],
  Move: [
    ["j k", "Next, previous study"],
    ["J K", "Next, previous open study"],
    ["→ ←", "Its next, previous mention"],
    ["d", "Unfold the doubtful ones"],
  ],
  "Take out and add": [
    ["p", "Put this mention with another study"],
    ["X", "This mention alone is no dataset"],
    ["+", "Add a study that has no mention"],
  ],
};

const BY_MENTION: Keys = {
  "Decide on a mention": [
    ["1–5", "Accept that candidate, and move on"],
    ["+ 1–5", "Accept it as well, and stay"],
    ["- 1–5", "Reject that candidate"],
    ["n", "None of these"],
    ["x", "Not a dataset"],
    ["r", "A dataset, but not in the registry"],
    ["/", "Search the registry, or paste a DOI"],
    ["0", "Open the mention again"],
    ["u U", "Undo, redo"],
  ],
  "Move, and decide many": [
    ["j k", "Next, previous mention"],
    ["J K", "Next, previous open mention"],
    ["Enter", "Next open mention, or else finish"],
    ["d", "Step through doubtful mentions too"],
    ["a", "Apply the decision to its like mentions"],
    ["g", "Always decide like mentions at once"],
    ["A", "Accept all above 95%"],
    ROLE_KEYS,
    ["p", "Put it with another study, or a new one"],
  ],
};

const EVERYWHERE: Keys = {
  "The paper": [
    ["v", "By study, by mention, by feature"],
    ["f", "Find in the text; Esc selects the match"],
    ["h", "History"],
    ["O", "The PDF’s pages, or the text"],
    ["o", "The original in a new tab"],
    ["F", "Finish the paper"],
  ],
  Mend: [
    ["m", "Mark the selected name everywhere"],
    ["e", "Mend the span"],
    ["c", "Leave a note"],
    ["t", "Correct the block’s text"],
  ],
  References: [
    ["b", "The bibliography; j and k step through it"],
    ["e s M", "Mend, split, merge with the next"],
    ["n x", "Add the selected text, delete"],
  ],
};

const LEGEND = [
  ...(["open", "accepted", "not_a_dataset", "none_of_these", "unregistered"] as const).map((one) => VERDICTS[one]),
  { tone: "doubtful", label: "Doubtful" },
];

export function HelpDialog({ onClose }: { onClose: () => void }) {
  const keys = { ...(useView().way === "studies" ? BY_STUDY : BY_MENTION), ...EVERYWHERE };
  return (
    <Dialog title="Keys" width="wide" onClose={onClose}>
      <div className={styles.keys} tabIndex={0} role="group" aria-label="Keys" data-autofocus>
        {Object.entries(keys).map(([heading, rows]) => (
          <section key={heading}>
            <h3>{heading}</h3>
            <dl>
              {rows.map(([keys, does]) => (
                <div key={keys}>
                  <dt>
                    {keys.split(" ").map((key) => (
                      <Kbd key={key}>{key}</Kbd>
                    ))}
                  </dt>
                  <dd>{does}</dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
      <p className={styles.legend}>
        {LEGEND.map(({ tone, label }) => (
          <span key={tone}>
            <span className={tones.highlight} data-tone={tone}>
              {label}
            </span>
          </span>
        ))}
      </p>
    </Dialog>
  );
}
