import { useMutation } from "@tanstack/react-query";
import { Download, RefreshCw } from "lucide-react";

import { api, byId, unwrap } from "@/api/client";
import { Button, ButtonLink, Card, Notice, toast } from "@/components";
import { formatDateTime, formatPercent, plural } from "@/lib/format";

import styles from "./collections.module.css";
import { type Collection, isTraining, useRefreshCollections } from "./queries";

const FIGURES = [
  ["same_text", "Same text", "come out letter for letter"],
  ["precision", "Precision", "of the cited nodes are right"],
  ["recall", "Recall", "of the right nodes are cited"],
  ["f1", "F", "balances the two"],
] as const;

export function Training({ collection }: { collection: Collection }) {
  const { id, training, trained_at, validation, example_count } = collection;
  const train = useMutation({
    mutationFn: () => unwrap(api.POST("/api/collections/{id}/train/", byId(id))),
    onSuccess: useRefreshCollections(),
    onError: toast.error,
  });
  if (example_count === 0) {
    return collection.file_count === 0 ? null : (
      <Notice>Now give some example citations: paste them under Examples, or open a file and cite a node.</Notice>
    );
  }

  const busy = isTraining(collection);
  const learned =
    trained_at &&
    `Learned from ${plural(example_count, "example")} on ${formatDateTime(trained_at)}` +
      `${collection.method === "silvello" ? ", by Silvello’s method" : ""}. ` +
      (validation ? "Each was also held out and cited from the others:" : "A second example allows validation.");
  const step = training?.state === "queued" ? "Waiting for a worker…" : `${training?.message || "Learning"}…`;
  return (
    <Card
      title="Style"
      description={<span role="status">{busy ? step : learned}</span>}
      actions={
        <>
          {trained_at && (
            <ButtonLink to={`/api/collections/${id}/model/`} reloadDocument icon={Download} variant="ghost">
              Model
            </ButtonLink>
          )}
          <Button icon={RefreshCw} busy={busy || train.isPending} onClick={() => train.mutate()}>
            Train again
          </Button>
        </>
      }
    >
      {training?.state === "failed" && <Notice tone="danger">{training.error}</Notice>}
      {validation && (
        <dl className={styles.figures}>
          {FIGURES.map(([key, name, meaning]) => (
            <div key={key}>
              <dt>{name}</dt>
              <dd className={styles.figure}>{formatPercent(validation[key])}</dd>
              <dd className={styles.note}>{meaning}</dd>
            </div>
          ))}
        </dl>
      )}
    </Card>
  );
}
