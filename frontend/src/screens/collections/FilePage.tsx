import { useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useRef, useState } from "react";
import { useParams, useSearchParams } from "react-router";

import { api, byId, unwrap } from "@/api/client";
import { ButtonLink, Loaded, PageHeader, SearchField } from "@/components";
import { useDebounced } from "@/lib/useDebounced";
import { useHotkeys } from "@/lib/useHotkeys";

import { CitationPanel } from "./CitationPanel";
import styles from "./file.module.css";
import type { CollectionFile } from "./queries";
import { SearchResults } from "./SearchResults";
import { Tree } from "./Tree";

export default function FilePage() {
  const id = Number(useParams().fileId);
  const file = useQuery({
    queryKey: ["collections", "file", id],
    queryFn: () => unwrap(api.GET("/api/collection-files/{id}/", byId(id))),
  });
  return (
    <div className={styles.page}>
      <Loaded query={file}>{(data) => <Desk key={data.id} file={data} />}</Loaded>
    </div>
  );
}

function Desk({ file }: { file: CollectionFile }) {
  const [address, setAddress] = useSearchParams();
  const [selected, setSelected] = useState(() => address.getAll("node"));
  const [revealed, setRevealed] = useState({ xpath: selected[0] ?? "" });
  const [query, setQuery] = useState("");
  const sought = useDebounced(query.trim());
  const searching = query.trim() !== "" && sought !== "";
  const search = useRef<HTMLInputElement>(null);
  useHotkeys({ "/": () => search.current?.focus() });

  function select(xpath: string, together: boolean) {
    const others = selected.filter((each) => each !== xpath);
    const next = !together ? [xpath] : others.length < selected.length ? others : [...selected, xpath];
    setSelected(next);
    setAddress({ node: next }, { replace: true });
  }

  function reveal(xpath: string) {
    setQuery("");
    setRevealed({ xpath });
  }

  return (
    <>
      <PageHeader
        title={file.title || file.name}
        description={[file.title && file.name, file.doi].filter(Boolean).join(" · ")}
        back={{ to: `/collections/${file.collection}`, label: file.collection_name }}
        actions={
          <ButtonLink to={`/api/collection-files/${file.id}/content/`} reloadDocument icon={Download}>
            XML
          </ButtonLink>
        }
      />
      <div className={styles.columns}>
        <section className={styles.browser} aria-label="The file">
          <SearchField label="Search the file" ref={search} value={query} onChange={(e) => setQuery(e.target.value)} />
          {searching && (
            <div className={styles.scroller}>
              <SearchResults file={file} query={sought} selected={selected} onSelect={select} onReveal={reveal} />
            </div>
          )}
          <div className={styles.scroller} hidden={searching}>
            <Tree file={file} selected={selected} revealed={revealed} onSelect={select} />
          </div>
        </section>
        <CitationPanel file={file} selected={selected} onReveal={reveal} />
      </div>
    </>
  );
}
