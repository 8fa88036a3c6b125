import { FileX } from "lucide-react";
import { useMemo } from "react";
import { useParams } from "react-router";

import { ApiError } from "@/api/errors";
import { ButtonLink, EmptyState, ErrorNotice, Loading, Page } from "@/components";
import { useStore } from "@/lib/store";
import { useTitle } from "@/lib/useTitle";
import { titleOf } from "@/shared/papers/papers";

import { CuratorDesk } from "./CuratorDesk";
import { ConflictDialog } from "./outbox/ConflictDialog";
import { useOutbox } from "./outbox/useOutbox";
import { Processing } from "./Processing";
import { usePaper } from "./queries";

export default function PaperPage() {
  const { id = "" } = useParams();
  return /^\d{1,15}$/.test(id) ? <Paper key={id} id={Number(id)} /> : <Missing />;
}

function Paper({ id }: { id: number }) {
  const { paper, pulseError } = usePaper(id);
  // Read here, beside the paper: an entry that is saved must leave in the same render as its outcome arrives.
  const { entries } = useStore(useOutbox().contents);
  const unsaved = useMemo(() => entries.filter((entry) => entry.paper === id), [entries, id]);
  useTitle(paper.data && titleOf(paper.data.paper));
  // A paper that is deleted or barred meanwhile goes off the screen. A server that is away leaves it there.
  const refusal = [paper.error, pulseError].find(
    (error): error is ApiError => error instanceof ApiError && [403, 404].includes(error.status),
  );
  const data = refusal ? undefined : paper.data;
  if (data?.text && data.paper.state === "ready") return <CuratorDesk data={data} text={data.text} unsaved={unsaved} />;
  if (data) return <Processing paper={data.paper} />;
  if (!refusal && !paper.error) return <Loading label="Opening the paper…" />;
  const refused = unsaved.find(({ obstacle }) => obstacle);
  return (
    <>
      {refusal?.status === 404 ? (
        <Missing />
      ) : (
        <Page width="narrow">
          <ErrorNotice error={refusal ?? paper.error} onRetry={paper.refetch} />
        </Page>
      )}
      {refused && <ConflictDialog key={refused.id} entry={refused} />}
    </>
  );
}

function Missing() {
  return (
    <EmptyState icon={FileX} level={1} title="There is no such paper" actions={<ButtonLink to="/">Library</ButtonLink>}>
      It may have been deleted.
    </EmptyState>
  );
}
