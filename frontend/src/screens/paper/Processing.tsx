import { useMutation, useQuery } from "@tanstack/react-query";
import { Check, Circle } from "lucide-react";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { Button, Card, Notice, Page, PageHeader, Spinner, toast } from "@/components";
import { titleOf, useLibraryPlace } from "@/shared/papers/papers";

import styles from "./paper.module.css";
import { refreshPaper } from "./queries";

const STEPS = [
  ["queued", "Waiting for a worker"],
  ["reading", "Reading the file"],
  ["detecting", "Finding mentions of datasets"],
  ["ranking", "Ranking the candidates"],
] as const;

export function Processing({ paper }: { paper: Schemas["Paper"] }) {
  const library = useLibraryPlace();
  const retry = useMutation({
    mutationFn: () => unwrap(api.POST("/api/papers/{id}/retry/", byId(paper.id))),
    onSuccess: () => refreshPaper(paper.id),
    onError: toast.error,
  });
  const { data: listed } = useQuery({
    queryKey: ["progress", paper.id],
    queryFn: () => unwrap(api.GET("/api/papers/{id}/", byId(paper.id))),
    enabled: paper.state === "reading",
    refetchInterval: 2000,
    gcTime: 0,
  });
  const reached = STEPS.findIndex(([state]) => state === paper.state);
  const again = (
    <Button size="small" busy={retry.isPending} onClick={() => retry.mutate()}>
      Try again
    </Button>
  );
  return (
    <Page width="narrow">
      <PageHeader title={titleOf(paper)} back={{ to: library.address, label: "Library" }} />
      {paper.state === "failed" ? (
        <Notice tone="danger" action={again}>
          {paper.error}
        </Notice>
      ) : (
        <Card>
          <ol className={styles.steps} aria-label="Progress">
            {STEPS.map(([state, label], at) => (
              <li key={state} aria-current={at === reached ? "step" : undefined}>
                {at < reached ? <Check aria-hidden /> : at === reached ? <Spinner /> : <Circle aria-hidden />}
                {label}
                {state === "reading" && at === reached && <span className="muted">{listed?.progress}</span>}
              </li>
            ))}
          </ol>
          <p className="muted">The paper opens here as soon as it is ready.</p>
        </Card>
      )}
    </Page>
  );
}
