import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { MousePointerClick, Pencil } from "lucide-react";
import { useState } from "react";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { Badge, Button, Card, CopyButton, EmptyState, ErrorNotice, Kbd, Loading, Notice, Row } from "@/components";

import { ExampleForm } from "./ExampleForm";
import styles from "./file.module.css";
import { type CollectionFile, isTraining, useCollection } from "./queries";
import { TracedCitation } from "./TracedCitation";

interface Props {
  file: CollectionFile;
  selected: string[];
  onReveal: (xpath: string) => void;
}

export function CitationPanel({ file, selected, onReveal }: Props) {
  const { data: collection, error } = useCollection(file.collection);
  const trained = Boolean(collection?.trained_at);
  const citation = useQuery({
    queryKey: ["collections", file.collection, "citation", file.id, selected, collection?.trained_at],
    queryFn: () =>
      unwrap(
        api.GET("/api/collection-files/{id}/citation/", {
          params: { path: { id: file.id }, query: { xpath: selected } },
        }),
      ),
    enabled: trained && selected.length > 0,
    placeholderData: keepPreviousData,
  });
  const [correcting, setCorrecting] = useState<string[]>();
  const cited = trained ? citation.data : undefined;
  const single = selected.length === 1;

  const save = (text: string) =>
    unwrap<unknown>(
      cited?.example
        ? api.PATCH("/api/citation-examples/{id}/", { ...byId(cited.example.id), body: { citation: text } })
        : api.POST("/api/collections/{id}/examples/", {
            ...byId(file.collection),
            body: { citations: [text], file: file.id, xpath: selected[0] },
          }),
    );

  function body() {
    if (selected.length === 0) return <Welcome />;
    if (!collection) return error ? <ErrorNotice error={error} /> : <Loading />;
    if (!cited && isTraining(collection)) return <Loading label="Learning the style…" />;
    if (!trained || citation.error) {
      return (
        <>
          <ErrorNotice error={citation.error} />
          {!trained && (
            <Notice>This collection has no style yet. Cite one node yourself, and it learns from that.</Notice>
          )}
          {single && <ExampleForm key={selected[0]} save={save} />}
        </>
      );
    }
    if (!cited) return <Loading />;
    if (correcting === selected) {
      return (
        <ExampleForm
          text={cited.example?.citation ?? cited.citation}
          hint="The style is learned again, from all the examples."
          corrects={{
            collection: file.collection,
            ...(cited.example ? { example: cited.example.id } : { file: file.id, xpath: selected[0] }),
          }}
          save={save}
          onClose={() => setCorrecting(undefined)}
        />
      );
    }
    return (
      <TracedCitation parts={cited.parts} onReveal={onReveal}>
        {cited.example && cited.example.citation !== cited.citation && !isTraining(collection) && (
          <Notice tone="warning" action={<CopyButton text={cited.example.citation} label="Copy yours" iconOnly />}>
            The style follows what most examples do. Yours for this node reads: {cited.example.citation}
          </Notice>
        )}
        <Row>
          <CopyButton text={cited.citation} label="Copy text" variant="primary" />
          <CopyButton text={asJson(cited)} label="JSON" />
          <CopyButton text={cited.bibtex} label="BibTeX" />
          <CopyButton text={cited.ris} label="RIS" />
        </Row>
      </TracedCitation>
    );
  }

  return (
    <Card
      className={styles.panel}
      aria-label="Citation"
      title={selected.length > 1 ? `Citation of ${selected.length} nodes` : single ? "Citation" : undefined}
      actions={
        selected.length > 0 && (
          <>
            {isTraining(collection) && <Badge tone="accent">Learning…</Badge>}
            {single && cited && correcting !== selected && (
              <Button
                size="small"
                icon={Pencil}
                busy={citation.isPlaceholderData}
                onClick={() => setCorrecting(selected)}
              >
                Correct
              </Button>
            )}
          </>
        )
      }
    >
      {collection?.training?.state === "failed" && <Notice tone="danger">{collection.training.error}</Notice>}
      {body()}
    </Card>
  );
}

function Welcome() {
  return (
    <EmptyState icon={MousePointerClick} title="Choose a node to cite it">
      To cite several together, hold <Kbd>Ctrl</Kbd> or <Kbd>⌘</Kbd> as you click, or press <Kbd>Space</Kbd> on each.
    </EmptyState>
  );
}

function asJson(cited: Schemas["NodeCitation"]): string {
  return JSON.stringify({ ...cited, bibtex: undefined, ris: undefined, example: undefined }, null, 2);
}
