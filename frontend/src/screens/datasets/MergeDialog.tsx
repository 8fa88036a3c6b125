import { useMutation, useQuery } from "@tanstack/react-query";
import { ArrowLeftRight } from "lucide-react";
import { useState } from "react";

import { api, byId, type Schemas, unwrap } from "@/api/client";
import { Button, Dialog, DialogActions, ErrorNotice, Loaded, Notice, Table, toast } from "@/components";
import { formatNumber } from "@/lib/format";
import { StudyPicker } from "@/shared/studies/StudyPicker";

import { refreshStudies, type Study } from "./study";

interface Pair {
  id: number;
  into: number;
}

export function MergeDialog({ study, onClose }: { study: Study; onClose: () => void }) {
  const [pair, setPair] = useState<Pair>();
  return (
    <Dialog title="Merge with another study" width="wide" onClose={onClose}>
      {pair ? (
        <Confirmation pair={pair} onChange={setPair} onClose={onClose} />
      ) : (
        <>
          <p>Which study is the same as “{study.name}”?</p>
          <StudyPicker
            autoFocus
            except={study.id}
            onChoose={({ id, record_count }) =>
              setPair(record_count > study.record_count ? { id: study.id, into: id } : { id, into: study.id })
            }
          />
        </>
      )}
    </Dialog>
  );
}

function Confirmation({
  pair,
  onChange,
  onClose,
}: {
  pair: Pair;
  onChange: (pair?: Pair) => void;
  onClose: () => void;
}) {
  const { id, into } = pair;
  const preview = useQuery({
    queryKey: ["studies", "merge", pair],
    queryFn: () => unwrap(api.GET("/api/datasets/{id}/merge/", { params: { path: { id }, query: { into } } })),
    staleTime: "static", // once merged, both ids give the same study
    gcTime: 0,
  });
  const merge = useMutation({
    mutationFn: () => unwrap(api.POST("/api/datasets/{id}/merge/", { ...byId(id), body: { into } })),
    onSuccess() {
      toast.success(`Merged into “${preview.data?.into.name}”.`);
      onClose();
    },
    onSettled: () => void refreshStudies(),
  });
  return (
    <>
      <Loaded query={preview}>{(data) => <Preview {...data} />}</Loaded>
      <ErrorNotice error={merge.error} />
      <DialogActions>
        <Button onClick={() => onChange()}>Back</Button>
        <Button icon={ArrowLeftRight} onClick={() => onChange({ id: into, into: id })}>
          Keep the other
        </Button>
        <Button variant="primary" disabled={!preview.data} busy={merge.isPending} onClick={() => merge.mutate()}>
          Merge
        </Button>
      </DialogActions>
    </>
  );
}

function Preview({ study, into, record_count, papers }: Schemas["MergePreview"]) {
  const rows = [
    { label: "Goes", ...study },
    { label: "Stays", ...into },
    { label: "Afterwards", name: into.name, record_count, papers },
  ];
  return (
    <>
      <Table label="The merge">
        <thead>
          <tr>
            <td />
            <th scope="col">Study</th>
            <th scope="col" data-numeric>
              Records
            </th>
            <th scope="col" data-numeric>
              Used in
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.label}>
              <td className="muted">{row.label}</td>
              <td>{row.name}</td>
              <td data-numeric>{formatNumber(row.record_count)}</td>
              <td data-numeric>{formatNumber(row.papers)}</td>
            </tr>
          ))}
        </tbody>
      </Table>
      {study.ours && !into.ours && (
        <Notice tone="warning">“{study.name}” is one of ours, and the study that stays is not.</Notice>
      )}
      <p className="muted">
        The names of both will find the study that stays. It keeps its own address and publisher. A paper that uses both
        counts once. You can undo the merge on its page at any time.
      </p>
    </>
  );
}
