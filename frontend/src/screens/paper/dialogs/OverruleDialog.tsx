import { useUser } from "@/api/session";
import { ConfirmDialog, Stack } from "@/components";
import { formatDateTime, plural } from "@/lib/format";
import { Excerpt } from "@/reader";

import type { Question } from "../desk/actionLog";
import { whole } from "../model/state";
import { wholeStudy } from "../model/studyState";
import { StateSummary, StudySummary, type TitleOf } from "../StateSummary";
import styles from "./dialogs.module.css";

const MOST_SHOWN = 3;

/** Asks before an action removes or replaces what a colleague has decided. */
export function OverruleDialog({ question, titleOf }: { question: Question; titleOf: TitleOf }) {
  const { username } = useUser();
  const { summary, decisions, studies, proceed, dismiss } = question;
  const nameOf = (by: string | null) => (!by || by === username ? "a colleague" : by);
  const names = [...new Set([...decisions, ...studies].map(({ by }) => nameOf(by)))].join(" and ");
  return (
    <ConfirmDialog
      title={`Replace what ${names} decided?`}
      confirmLabel="Replace"
      onConfirm={proceed}
      onClose={dismiss}
    >
      <Stack gap={3}>
        {studies.slice(0, MOST_SHOWN).map(({ key, name, state, instead_name: instead, by, at }) => (
          <Stack key={key} gap={2}>
            <h3>{name}</h3>
            <StudySummary state={wholeStudy(state)} instead={instead} titleOf={titleOf} />
            <p className="muted">
              {by}, {at && formatDateTime(at)}
            </p>
          </Stack>
        ))}
        {decisions.slice(0, MOST_SHOWN).map((decision) => (
          <Stack key={decision.id} gap={2}>
            <p className={styles.excerpt}>
              <Excerpt {...decision} />
            </p>
            <StateSummary state={whole(decision.state)} titleOf={titleOf} />
            <p className="muted">
              {decision.by === username ? "You and a colleague" : decision.by}, {formatDateTime(decision.at)}
            </p>
          </Stack>
        ))}
        {decisions.length > MOST_SHOWN && <p>And {plural(decisions.length - MOST_SHOWN, "more mention")}.</p>}
        <p>
          <strong>Your change:</strong> {summary}
        </p>
        <p className="muted">They will be told, and the history keeps their decision.</p>
      </Stack>
    </ConfirmDialog>
  );
}
