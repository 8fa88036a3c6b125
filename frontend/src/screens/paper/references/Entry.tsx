import { Merge, Pencil, Split, Trash2 } from "lucide-react";
import { useEffect, useRef } from "react";
import { Link } from "react-router";

import { Badge, Button, DoiLink } from "@/components";
import { formatDate } from "@/lib/format";
import { KINDS, nameOf, type Reference, whereOf } from "@/shared/references/model";

import styles from "./references.module.css";
import type { ReferenceList } from "./useReferenceList";

export function Entry({ entry, list }: { entry: Reference; list: ReferenceList }) {
  const chosen = entry === list.chosen;
  return (
    <li data-chosen={chosen || undefined}>
      <button type="button" className={styles.entry} aria-expanded={chosen} onClick={() => list.choose(entry)}>
        <span>{entry.text}</span>
        <small>
          {entry.page && <span>p. {entry.page}</span>}
          {entry.edited_at && <Pencil role="img" aria-label="Edited" />}
        </small>
      </button>
      {entry.lost && <Badge tone="warning">No longer in the text</Badge>}
      {chosen && <Details entry={entry} list={list} />}
    </li>
  );
}

function Details({ entry, list: { actions, next } }: { entry: Reference; list: ReferenceList }) {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => void ref.current?.parentElement?.scrollIntoView({ block: "nearest" }), []);

  const { authors, editors, year, title, kind, doi, url } = entry.parsed;
  const work = [(authors[0] ?? editors[0])?.family, year, ...title.split(/[:?!.]/, 1)].join(" ").trim();
  const facts = {
    Authors: authors.map(nameOf).join("; "),
    Editors: editors.map(nameOf).join("; "),
    Title: title,
    In: whereOf(entry.parsed),
    Kind: [KINDS[kind], year].filter(Boolean).join(", "),
    DOI: doi && <DoiLink doi={doi} />,
    URL: !doi && url,
    Edited: entry.edited_at && [entry.edited_by, formatDate(entry.edited_at)].filter(Boolean).join(", "),
    Library: title && <Link to={`/references?${new URLSearchParams({ q: work })}`}>Papers that cite it</Link>,
  };
  return (
    <div ref={ref} className={styles.details}>
      <dl>
        {Object.entries(facts).map(
          ([name, value]) =>
            value && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
      <div className={styles.actions}>
        <Button size="small" icon={Pencil} title="Mend (e)" onClick={actions.mend}>
          Mend
        </Button>
        <Button size="small" icon={Split} title="Split (s)" onClick={actions.split}>
          Split
        </Button>
        <Button size="small" icon={Merge} title="Merge with the next (M)" disabled={!next} onClick={actions.merge}>
          Merge
        </Button>
        <Button size="small" icon={Trash2} title="Delete (x)" onClick={actions.remove}>
          Delete
        </Button>
      </div>
    </div>
  );
}
