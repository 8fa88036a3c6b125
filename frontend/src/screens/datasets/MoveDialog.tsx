import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";

import { api, byId, unwrap } from "@/api/client";
import { Button, Dialog, DialogActions, ErrorNotice, Loaded, Row, SearchField, toast } from "@/components";
import { formatNumber, plural } from "@/lib/format";
import { type Edition, studyEditions } from "@/shared/studies/queries";
import { StudyPicker } from "@/shared/studies/StudyPicker";

import { matching } from "./editions";
import { EditionTicks } from "./EditionTicks";
import { refreshStudies, type Study } from "./study";

const MOST_SHOWN = 200;

export function MoveDialog({ study, onClose }: { study: Study; onClose: () => void }) {
  const records = useQuery(studyEditions(study.id));
  const [dois, setDois] = useState<string[]>([]);
  const [ticking, setTicking] = useState(true);
  const [target, setTarget] = useState<{ id?: number; name: string }>();
  const move = useMutation({
    mutationFn: ({ id, name }: { id?: number; name: string }) =>
      unwrap(api.POST("/api/datasets/{id}/move/", { ...byId(study.id), body: id ? { dois, to: id } : { dois, name } })),
    onSuccess({ name }) {
      toast.success(`Moved to “${name}”.`);
      onClose();
    },
    onSettled: () => void refreshStudies(),
  });
  const versions = records.data?.editions.flatMap(({ record, versions }) =>
    dois.includes(record.doi) ? versions : [],
  );
  const what =
    plural(dois.length, "record") + (versions?.length ? ` and ${plural(versions.length, "older version")}` : "");

  function back() {
    move.reset();
    if (target) setTarget(undefined);
    else setTicking(true);
  }

  return (
    <Dialog title="Move records" width="wide" onClose={onClose}>
      {ticking ? (
        <Loaded query={records}>
          {({ editions }) => <Choice editions={editions} dois={dois} onChange={setDois} />}
        </Loaded>
      ) : target ? (
        <p>
          Move {what} to {target.id ? "" : "the new study "}“{target.name}”? The uses that have these records follow
          them. Uses without a record stay here.
        </p>
      ) : (
        <>
          <p>Choose a study for {what}, or type the name of a new one.</p>
          <StudyPicker
            autoFocus
            canCreate
            except={study.id}
            onChoose={setTarget}
            onCreate={(name) => setTarget({ name })}
          />
        </>
      )}
      <ErrorNotice error={move.error} />
      <DialogActions>
        <Button onClick={ticking ? onClose : back}>{ticking ? "Cancel" : "Back"}</Button>
        {ticking && (
          <Button variant="primary" disabled={dois.length === 0} onClick={() => setTicking(false)}>
            Choose where to
          </Button>
        )}
        {target && (
          <Button variant="primary" autoFocus busy={move.isPending} onClick={() => move.mutate(target)}>
            Move
          </Button>
        )}
      </DialogActions>
    </Dialog>
  );
}

function Choice({
  editions,
  dois,
  onChange,
}: {
  editions: Edition[];
  dois: string[];
  onChange: (dois: string[]) => void;
}) {
  const [query, setQuery] = useState("");
  const found = matching(editions, query);
  return (
    <>
      <SearchField
        autoFocus
        label="Search these records"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      <Row>
        <Button
          size="small"
          onClick={() => onChange([...new Set([...dois, ...found.map(({ record }) => record.doi)])])}
        >
          Tick all {formatNumber(found.length)}
        </Button>
        <Button size="small" disabled={dois.length === 0} onClick={() => onChange([])}>
          Untick all
        </Button>
        <span className="muted" role="status">
          {formatNumber(dois.length)} ticked
          {found.length > MOST_SHOWN && `. Only the first ${MOST_SHOWN} are shown`}
        </span>
      </Row>
      <EditionTicks label="Records to move" editions={found.slice(0, MOST_SHOWN)} ticked={dois} onChange={onChange} />
    </>
  );
}
