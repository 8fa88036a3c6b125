import { useMutation, useQuery } from "@tanstack/react-query";
import { ChartColumn, ChevronLeft, ChevronRight, Handshake } from "lucide-react";
import { useState } from "react";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { useUser } from "@/api/session";
import {
  ButtonLink,
  Checkbox,
  EmptyState,
  ErrorNotice,
  IconButton,
  Kbd,
  Loading,
  Notice,
  Page,
  PageHeader,
  ProgressBar,
  toast,
} from "@/components";
import { plural } from "@/lib/format";
import { useHotkeys } from "@/lib/useHotkeys";
import { useRouteId } from "@/lib/useRouteId";

import gold from "../gold.module.css";
import { refreshGold, useStandard } from "../queries";
import { DisagreementCard } from "./DisagreementCard";
import { type Disagreement, likeness, nextOpen, type Ruling } from "./disagreements";

export default function AdjudicationPage() {
  const id = useRouteId();
  const query = useQuery({
    queryKey: ["disagreements", id],
    queryFn: () => unwrap(api.GET("/api/gold/standards/{id}/disagreements/", byId(id))),
    staleTime: "static",
    gcTime: 0,
  });
  return (
    <Page>
      <PageHeader
        title="Disagreements"
        back={{ to: `/gold/${id}`, label: useStandard(id).data?.name ?? "Gold standard" }}
      />
      <ErrorNotice error={query.error} onRetry={query.refetch} />
      {query.isPending && <Loading />}
      {query.data?.disagreements.length === 0 && (
        <EmptyState icon={Handshake} title="There is nothing to settle">
          Disagreements appear here once all assessors of a paper have completed it.
        </EmptyState>
      )}
      {query.data && query.data.disagreements.length > 0 && (
        <Adjudication key={query.dataUpdatedAt} standard={id} loaded={query.data} reload={query.refetch} />
      )}
    </Page>
  );
}

function Adjudication(props: { standard: number; loaded: Schemas["Disagreements"]; reload: () => unknown }) {
  const { standard, loaded, reload } = props;
  const { username } = useUser();
  const [all, setAll] = useState(loaded.disagreements);
  const [at, setAt] = useState(Math.max(0, nextOpen(all, -1)));
  const [together, setTogether] = useState(true);
  const [done, setDone] = useState<Disagreement[][]>([]);
  const current = all[at] as Disagreement;
  const alike = all.filter((one) => likeness(one) === likeness(current));
  const settled = all.filter((one) => one.ruling).length;

  const send = useMutation({
    scope: { id: "rulings" },
    mutationFn: ({ paper, ...body }: { paper: number; keys: string[]; ruling: Ruling | null }) =>
      unwrap(
        api.PUT("/api/gold/standards/{id}/papers/{paper}/rulings/", {
          params: { path: { id: standard, paper } },
          body,
        }),
      ),
    onError(error) {
      toast.error(`The ruling was not saved. ${error.message}`);
      reload();
    },
  });

  function apply(targets: Disagreement[], ruling: Ruling | null): Disagreement[] {
    const keys = targets.map(({ key }) => key);
    const next = all.map((one) =>
      keys.includes(one.key) ? { ...one, ruling: ruling && { ...ruling, by: username } } : one,
    );
    setAll(next);
    send.mutate({ paper: targets[0]?.paper ?? 0, keys, ruling }, { onSuccess: () => void refreshGold() });
    return next;
  }

  function rule(ruling: Ruling | null) {
    const targets = together ? alike : [current];
    setDone([...done, targets]);
    const following = nextOpen(apply(targets, ruling), at);
    if (ruling && following >= 0) setAt(following);
  }

  function undo() {
    const before = done.at(-1);
    if (!before?.[0]) return;
    apply(before, before[0].ruling);
    setDone(done.slice(0, -1));
    setAt(all.findIndex(({ key }) => key === before[0]?.key));
  }

  const step = (by: number) => setAt((at + by + all.length) % all.length);
  useHotkeys({ j: () => step(1), k: () => step(-1), u: undo, "mod+z": undo, g: () => setTogether(!together) });

  const evaluate = (
    <ButtonLink size="small" icon={ChartColumn} to={`/report?standard=${standard}`}>
      Evaluate
    </ButtonLink>
  );
  return (
    <>
      <div className={gold.toolbar}>
        <ProgressBar label="Settled" value={settled / all.length} className={gold.bar} />
        <span className={gold.grow} role="status">
          {settled} of {all.length} settled
        </span>
        <span className="muted">
          <Kbd>u</Kbd> undo
        </span>
        <IconButton label="Previous (k)" icon={ChevronLeft} onClick={() => step(-1)} />
        <span>
          {at + 1} of {all.length}
        </span>
        <IconButton label="Next (j)" icon={ChevronRight} onClick={() => step(1)} />
      </div>
      {settled === all.length && send.isSuccess && (
        <Notice tone="success" action={evaluate}>
          All disagreements are settled.
        </Notice>
      )}
      <DisagreementCard disagreement={current} described={loaded} onRule={rule}>
        {alike.length > 1 && (
          <Checkbox
            checked={together}
            onChange={() => setTogether(!together)}
            label={
              <>
                Also settle {plural(alike.length - 1, "other place")} in this paper where they said the same{" "}
                <Kbd>g</Kbd>
              </>
            }
          />
        )}
      </DisagreementCard>
    </>
  );
}
