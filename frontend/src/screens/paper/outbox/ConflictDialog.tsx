import { api } from "@/api/client";
import { Button, Dialog, DialogActions, Notice } from "@/components";
import { formatDateTime, plural } from "@/lib/format";
import { Excerpt } from "@/reader";

import styles from "../dialogs/dialogs.module.css";
import { whole } from "../model/state";
import { wholeStudy } from "../model/studyState";
import { refreshPaper } from "../queries";
import { StateSummary, StudySummary, type TitleOf } from "../StateSummary";
import { type Entry, overruling, yielding } from "./entry";
import { useOutbox } from "./useOutbox";

interface Props {
  entry: Entry;
  titleOf?: TitleOf;
  onYield?: (entry: Entry, rest: Entry | null) => void;
}

const MOST_SHOWN = 20;

const placesOf = (mentions: unknown[], studies: unknown[], other = "") =>
  studies.length
    ? plural(studies.length, `${other}study`, `${other}studies`)
    : plural(mentions.length, `${other}mention`);

/** The server has refused an action. Nothing is overwritten or given up until the curator says which. */
export function ConflictDialog({ entry, titleOf, onYield }: Props) {
  const outbox = useOutbox();
  const { message = "", clashes = [], studyClashes = [] } = entry.obstacle ?? {};
  const rest = yielding(entry);

  function giveWay() {
    if (rest) outbox.put(rest);
    else outbox.discard(entry.id);
    onYield?.(entry, rest);
    void refreshPaper(entry.paper);
  }

  async function tryAgain() {
    await api.GET("/api/session/").catch(() => null); // renews the CSRF cookie
    outbox.put({ ...entry, obstacle: undefined });
  }

  const all = [...clashes, ...studyClashes];
  const names = [...new Set(all.map(({ decision }) => decision.by ?? "Someone"))].join(" and ");
  if (entry.undoes || !all.length) {
    const reversal = entry.redoes ? "done again" : "undone";
    const separable = !entry.redoes && !entry.keepLater && all.length > 0 && !clashes.some((one) => one.overlaps);
    const undoOwnPart = () => outbox.put({ ...entry, obstacle: undefined, keepLater: true, changes: [], studies: [] });
    return (
      <Dialog title={`This could not be ${entry.undoes ? reversal : "saved"}`}>
        <p>{entry.summary}</p>
        <Notice tone="warning">{message}</Notice>
        {separable && (
          <p>
            What {names} decided later on {placesOf(clashes, studyClashes)} stays either way.
          </p>
        )}
        <DialogActions>
          <Button onClick={giveWay}>{entry.undoes ? "Leave it as it is" : "Discard it"}</Button>
          {separable && <Button onClick={undoOwnPart}>Undo only my part</Button>}
          {!all.length && (
            <Button variant="primary" onClick={tryAgain} data-autofocus>
              Try again
            </Button>
          )}
        </DialogActions>
      </Dialog>
    );
  }

  return (
    <Dialog title={`${names} decided this meanwhile`} width="wide">
      {/* The focus starts on no button: the curator may be in the middle of typing. */}
      <ul className={styles.list} tabIndex={0} aria-label="Decisions that differ" data-autofocus>
        {studyClashes.map(({ decision, change }) => {
          const mine = entry.studies?.[change];
          const instead = entry.named?.find(({ id }) => id === mine?.state.instead)?.name;
          return (
            <li key={decision.key}>
              <h3>{decision.name}</h3>
              <div className={styles.sides}>
                <section aria-label="Theirs">
                  <h3>
                    {decision.by ?? "Now"} <span className="muted">{decision.at && formatDateTime(decision.at)}</span>
                  </h3>
                  <StudySummary state={wholeStudy(decision.state)} instead={decision.instead_name} titleOf={titleOf} />
                </section>
                <section aria-label="Yours">
                  <h3>You</h3>
                  {mine && <StudySummary state={mine.state} instead={instead} titleOf={titleOf} />}
                </section>
              </div>
            </li>
          );
        })}
        {clashes.slice(0, MOST_SHOWN).map(({ decision, change, overlaps }) => {
          const mine = entry.changes[change];
          return (
            <li key={`${decision.id} ${change}`}>
              <p className={styles.excerpt}>
                <Excerpt {...decision} />
              </p>
              <div className={styles.sides}>
                <section aria-label="Theirs">
                  <h3>
                    {decision.by} <span className="muted">{formatDateTime(decision.at)}</span>
                  </h3>
                  <StateSummary state={whole(decision.state)} titleOf={titleOf} />
                </section>
                <section aria-label="Yours">
                  <h3>You {overlaps && <span className="muted">on “{mine?.quote}”</span>}</h3>
                  {mine && <StateSummary state={mine.state} titleOf={titleOf} />}
                </section>
              </div>
            </li>
          );
        })}
        {clashes.length > MOST_SHOWN && <li>And {plural(clashes.length - MOST_SHOWN, "more mention")}.</li>}
      </ul>
      {rest && (
        <p className="muted">
          Either way, your decision on {placesOf(rest.changes, rest.studies ?? [], "other ")} is saved.
        </p>
      )}
      <DialogActions>
        <Button onClick={giveWay}>Keep theirs</Button>
        <Button onClick={() => outbox.put(overruling(entry))}>Use mine</Button>
      </DialogActions>
    </Dialog>
  );
}
