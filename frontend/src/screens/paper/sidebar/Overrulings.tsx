import { useState } from "react";

import { useUser } from "@/api/session";
import { Button, Notice } from "@/components";
import { formatDateTime, plural } from "@/lib/format";

import { useOpenPaper } from "../desk/openPaper";
import styles from "./sidebar.module.css";

const MOST_SHOWN = 3;

/** Colleagues' actions that have removed or replaced the curator's work. They stay until the curator has seen them. */
export function Overrulings() {
  const { data } = useOpenPaper();
  const key = `datarefs.overrulings-seen.${useUser().id}.${data.paper.id}`;
  const [seen, setSeen] = useState(() => Number(localStorage.getItem(key)));
  const news = data.overrulings.filter(({ at }) => Date.parse(at) > seen);
  if (!news.length) return null;

  function dismiss() {
    const latest = Math.max(...news.map(({ at }) => Date.parse(at)));
    setSeen(latest);
    localStorage.setItem(key, String(latest));
  }

  const gotIt = (
    <Button size="small" onClick={dismiss}>
      Got it
    </Button>
  );
  return (
    <section className={styles.overrulings} aria-label="Changed by colleagues" aria-live="polite">
      <Notice tone="warning" action={gotIt}>
        {news.slice(0, MOST_SHOWN).map(({ id, by, at, kind, summary }) => (
          <p key={id} title={formatDateTime(at)}>
            <strong>{by}</strong> {kind === "undo" ? "changed your work by an undo or redo" : "replaced your work"}
            {summary ? `. ${summary}` : "."}
          </p>
        ))}
        {news.length > MOST_SHOWN && <p>The history has {plural(news.length - MOST_SHOWN, "earlier change")}.</p>}
      </Notice>
    </section>
  );
}
