import type { ReactNode } from "react";

import { Checkbox } from "@/components";
import { plural } from "@/lib/format";
import type { Edition } from "@/shared/studies/queries";

import styles from "./datasets.module.css";
import { formatEdition } from "./study";

interface Props {
  label: string;
  editions: Edition[];
  ticked: string[];
  onChange: (dois: string[]) => void;
  remark?: (edition: Edition) => ReactNode;
}

export function EditionTicks({ label, editions, ticked, onChange, remark }: Props) {
  if (editions.length === 0) return <p className="muted">No record matches.</p>;
  return (
    <ul className={styles.ticks} aria-label={label}>
      {editions.map((edition) => {
        const { doi, title } = edition.record;
        const older = edition.versions.length > 0 && plural(edition.versions.length, "older version");
        return (
          <li key={doi}>
            <Checkbox
              checked={ticked.includes(doi)}
              onChange={(event) => onChange(event.target.checked ? [...ticked, doi] : ticked.filter((d) => d !== doi))}
              label={
                <>
                  {title} {remark?.(edition)}
                  <span className={styles.facts}>
                    {[formatEdition(edition), doi, older].filter(Boolean).join(" · ")}
                  </span>
                </>
              }
            />
          </li>
        );
      })}
    </ul>
  );
}
