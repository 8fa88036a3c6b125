import { useQuery } from "@tanstack/react-query";
import { BookMarked, Plus, SearchX } from "lucide-react";
import { useRef } from "react";

import type { Schemas } from "@/api/client";
import { Button, EmptyState, Loaded, Notice, SearchField } from "@/components";
import { formatNumber } from "@/lib/format";
import { useHotkeys } from "@/lib/useHotkeys";
import { DownloadMenu } from "@/shared/references/DownloadMenu";

import { useDialog } from "../desk/dialog";
import { useOpenPaper } from "../desk/openPaper";
import sidebar from "../sidebar/sidebar.module.css";
import { bibliographyQuery } from "./bibliography";
import { ReferenceDialogs } from "./dialogs";
import { Entry } from "./Entry";
import styles from "./references.module.css";
import { type ReferenceList, useReferenceList } from "./useReferenceList";

export function ReferencesPanel() {
  const { paper } = useOpenPaper().data;
  const bibliography = useQuery(bibliographyQuery(paper.id));
  return <Loaded query={bibliography}>{(data) => <Bibliography {...data} />}</Loaded>;
}

function Bibliography({ references, error }: Schemas["Bibliography"]) {
  const { data } = useOpenPaper();
  const { openDialog } = useDialog();
  const list = useReferenceList(references);
  const search = useRef<HTMLInputElement>(null);
  useHotkeys({ "/": () => search.current?.select() });
  const route = `/api/papers/${data.paper.id}/references/download/`;
  return (
    <>
      <div className={styles.tools}>
        <SearchField
          ref={search}
          label="Filter the references"
          value={list.filter}
          onChange={(event) => list.setFilter(event.target.value)}
        />
        {/* A click would otherwise clear the selected words, which are what is added. */}
        <Button icon={Plus} onMouseDown={(event) => event.preventDefault()} onClick={() => openDialog("reference")}>
          Add
        </Button>
        <DownloadMenu compact route={route} disabled={!list.present.length} />
      </div>
      <div className={`${sidebar.scrolling} ${styles.list}`} tabIndex={0} role="group" aria-label="References">
        {error && <Notice tone="warning">The extraction failed ({error}). “Link again” tries it once more.</Notice>}
        {list.groups.map(({ key, heading, references }) => (
          <section key={key}>
            <h2 className={styles.heading}>
              <span title={heading}>{heading}</span> {formatNumber(references.length)}
            </h2>
            <ul className={styles.entries}>
              {references.map((entry) => (
                <Entry key={entry.id} entry={entry} list={list} />
              ))}
            </ul>
          </section>
        ))}
        {!list.present.length ? (
          <EmptyState icon={BookMarked} title="No references were found">
            If the paper has some, select one in the text and add it.
          </EmptyState>
        ) : (
          !list.groups.length && <EmptyState icon={SearchX} title="No reference matches" />
        )}
        {list.deleted.length > 0 && <Deleted list={list} />}
      </div>
      <ReferenceDialogs list={list} />
    </>
  );
}

function Deleted({ list }: { list: ReferenceList }) {
  return (
    <details className={styles.deleted}>
      <summary>{formatNumber(list.deleted.length)} deleted</summary>
      {list.deleted.map((entry) => (
        <p key={entry.id}>
          <span>{entry.text}</span>
          <Button size="small" onClick={() => list.restore(entry)}>
            Restore
          </Button>
        </p>
      ))}
    </details>
  );
}
