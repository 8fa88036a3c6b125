import { useQuery } from "@tanstack/react-query";
import { BookMarked, Plus, SearchX } from "lucide-react";
import { useRef } from "react";

import type { Schemas } from "@/api/client";
import { Button, EmptyState, Loaded, Notice, SearchField } from "@/components";
import { formatNumber } from "@/lib/format";
import { useHotkeys } from "@/lib/useHotkeys";
import { DownloadMenu } from "@/shared/references/DownloadMenu";

import sidebar from "../sidebar/sidebar.module.css";
import type { Desk } from "../useDesk";
import { bibliographyQuery } from "./bibliography";
import { ReferenceDialogs } from "./dialogs";
import { Entry } from "./Entry";
import styles from "./references.module.css";
import { type Shelf, useShelf } from "./useShelf";

export function ReferencesPanel({ desk }: { desk: Desk }) {
  const bibliography = useQuery(bibliographyQuery(desk.data.paper.id));
  return <Loaded query={bibliography}>{(data) => <Bibliography desk={desk} {...data} />}</Loaded>;
}

function Bibliography({ desk, references, error }: { desk: Desk } & Schemas["Bibliography"]) {
  const shelf = useShelf(desk, references);
  const search = useRef<HTMLInputElement>(null);
  useHotkeys({ "/": () => search.current?.select() });
  const route = `/api/papers/${desk.data.paper.id}/references/download/`;
  return (
    <>
      <div className={styles.tools}>
        <SearchField
          ref={search}
          label="Filter the references"
          value={shelf.filter}
          onChange={(event) => shelf.setFilter(event.target.value)}
        />
        {/* A click would otherwise clear the selected words, which are what is added. */}
        <Button
          icon={Plus}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => desk.openDialog("reference")}
        >
          Add
        </Button>
        <DownloadMenu compact route={route} disabled={!shelf.present.length} />
      </div>
      <div className={`${sidebar.scrolling} ${styles.shelf}`} tabIndex={0} role="group" aria-label="References">
        {error && <Notice tone="warning">The extraction failed ({error}). “Link again” tries it once more.</Notice>}
        {shelf.groups.map(({ key, heading, references }) => (
          <section key={key}>
            <h2 className={styles.heading}>
              <span title={heading}>{heading}</span> {formatNumber(references.length)}
            </h2>
            <ul className={styles.entries}>
              {references.map((entry) => (
                <Entry key={entry.id} entry={entry} shelf={shelf} />
              ))}
            </ul>
          </section>
        ))}
        {!shelf.present.length ? (
          <EmptyState icon={BookMarked} title="No references were found">
            If the paper has some, select one in the text and add it.
          </EmptyState>
        ) : (
          !shelf.groups.length && <EmptyState icon={SearchX} title="No reference matches" />
        )}
        {shelf.deleted.length > 0 && <Deleted shelf={shelf} />}
      </div>
      <ReferenceDialogs desk={desk} shelf={shelf} />
    </>
  );
}

function Deleted({ shelf }: { shelf: Shelf }) {
  return (
    <details className={styles.deleted}>
      <summary>{formatNumber(shelf.deleted.length)} deleted</summary>
      {shelf.deleted.map((entry) => (
        <p key={entry.id}>
          <span>{entry.text}</span>
          <Button size="small" onClick={() => shelf.restore(entry)}>
            Restore
          </Button>
        </p>
      ))}
    </details>
  );
}
