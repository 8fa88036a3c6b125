import { useState } from "react";

import { Button, Checkbox, Dialog, DialogActions, Select } from "@/components";
import { formatNumber, plural } from "@/lib/format";
import { Excerpt } from "@/reader";

import { useDeciding } from "../desk/deciding";
import { useMentions } from "../desk/mentions";
import { useOpenPaper } from "../desk/openPaper";
import { type SureGroup, sureGroups } from "../model/groups";
import styles from "./dialogs.module.css";
import type { DialogProps } from "./props";

const MOST_QUOTED = 100;
const PERCENTS = [99, 95, 90, 85, 80];

const countOf = (groups: SureGroup[]) => groups.reduce((sum, { mentions }) => sum + mentions.length, 0);

export function AcceptSureDialog({ onClose }: DialogProps) {
  const { data, text } = useOpenPaper();
  const { mentions, open } = useMentions();
  const deciding = useDeciding();
  const [percent, setPercent] = useState(95);
  const above = (least: number) => sureGroups(mentions, data.rankings, least / 100);
  const groups = above(percent);
  const [spared, setSpared] = useState<string[]>([]);
  const chosen = groups.filter(({ candidate }) => !spared.includes(candidate.doi));
  const count = countOf(chosen);
  const toggle = (doi: string) => setSpared(spared.includes(doi) ? spared.filter((d) => d !== doi) : [...spared, doi]);

  function accept() {
    deciding.acceptSure(chosen, percent);
    onClose();
  }

  const quotes = ({ mentions }: SureGroup) => (
    <details>
      <summary>
        {plural(mentions.length, "mention")}: {[...new Set(mentions.map(({ words }) => words))].join(", ")}
      </summary>
      {mentions.slice(0, MOST_QUOTED).map((mention) => (
        <p key={mention.key} className={styles.quote}>
          <Excerpt {...text.quote(mention, 50)} />
        </p>
      ))}
    </details>
  );
  return (
    <Dialog title={`Accept all above ${percent}%`} width="wide" onClose={onClose}>
      <div className={styles.threshold}>
        <p className="muted" role="status">
          {groups.length
            ? `Here the mention and its first candidate are both above ${percent}%. One undo takes it all back.`
            : `No open mention is above ${percent}% together with its first candidate.`}
        </p>
        <Select
          label="Threshold"
          hideLabel
          value={percent}
          onChange={(event) => setPercent(Number(event.target.value))}
        >
          {PERCENTS.map((one) => (
            <option key={one} value={one}>
              Above {one}% ({formatNumber(countOf(above(one)))})
            </option>
          ))}
        </Select>
      </div>
      {groups.length > 0 && (
        <ul className={styles.list}>
          {groups.map((group) => {
            const { doi, title } = group.candidate;
            const label = (
              <>
                <strong>{title}</strong> <span className="muted">{doi}</span>
              </>
            );
            return (
              <li key={doi}>
                <Checkbox label={label} checked={!spared.includes(doi)} onChange={() => toggle(doi)} />
                {quotes(group)}
              </li>
            );
          })}
        </ul>
      )}
      <DialogActions>
        <span className={styles.aside}>{formatNumber(open.length - count)} will stay open.</span>
        <Button onClick={onClose}>Cancel</Button>
        {groups.length > 0 && (
          <Button variant="primary" disabled={!count} onClick={accept} data-autofocus>
            Accept {plural(count, "mention")}
          </Button>
        )}
      </DialogActions>
    </Dialog>
  );
}
