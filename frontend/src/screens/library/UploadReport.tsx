import { X } from "lucide-react";
import { Link } from "react-router";

import { Button, IconButton, ProgressBar, Row } from "@/components";
import { formatNumber, plural } from "@/lib/format";
import { useStore } from "@/lib/store";
import { titleOf } from "@/shared/papers/papers";

import styles from "./library.module.css";
import { dismissUploads, isBusy, sendAgain, stopUploads, type Uploads, uploads } from "./uploads";

const MOST_LISTED = 200;

export function UploadReport() {
  const state = useStore(uploads);
  const { waiting, sending, sent, results, unsent } = state;
  const total = waiting.length + sending + sent + unsent.length;
  if (total === 0) return null;

  const busy = isBusy(state);
  const remarks = [
    ...unsent.map(({ file, cause }) => ({ file: file.name, cause, paper: null })),
    ...["refused", "duplicate", "skipped"].flatMap((wanted) => results.filter(({ outcome }) => outcome === wanted)),
  ];
  return (
    <section className={styles.report} aria-label="Uploads">
      <div className={styles.spread}>
        <p role="status">
          {busy ? `Uploading ${formatNumber(Math.min(sent + 1, total))} of ${plural(total, "file")}…` : summary(state)}
        </p>
        <Row>
          {waiting.length > 0 && (
            <Button size="small" onClick={stopUploads}>
              Stop
            </Button>
          )}
          {!busy && unsent.length > 0 && (
            <Button size="small" onClick={sendAgain}>
              Send again
            </Button>
          )}
          {!busy && <IconButton size="small" label="Dismiss the upload report" icon={X} onClick={dismissUploads} />}
        </Row>
      </div>
      {busy && <ProgressBar label="Upload" value={sent > 0 ? sent / total : undefined} />}
      {remarks.length > 0 && (
        <ul className={styles.remarks} tabIndex={0} aria-label="Files that were not added">
          {remarks.slice(0, MOST_LISTED).map(({ file, cause, paper }, index) => (
            <li key={index}>
              <strong>{file}</strong>:{" "}
              {paper ? (
                <>
                  already in the library as <Link to={`/papers/${paper.id}`}>{titleOf(paper)}</Link>
                  {cause && `; ${cause}`}
                </>
              ) : (
                cause
              )}
            </li>
          ))}
          {remarks.length > MOST_LISTED && <li>and {formatNumber(remarks.length - MOST_LISTED)} more</li>}
        </ul>
      )}
    </section>
  );
}

function summary({ results, unsent }: Uploads): string {
  const count = (wanted: string) => results.filter(({ outcome }) => outcome === wanted).length;
  const others: [number, string][] = [
    [count("duplicate"), "already in the library"],
    [count("skipped"), "skipped"],
    [count("refused"), "refused"],
    [unsent.length, "not sent"],
  ];
  const added = count("added") > 0 ? `${plural(count("added"), "paper")} added` : "Nothing added";
  return [added, ...others.filter(([n]) => n > 0).map(([n, what]) => `${formatNumber(n)} ${what}`)].join(" · ");
}
