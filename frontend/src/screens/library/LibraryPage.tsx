import { ArrowRight, FolderOpen, Plus, SearchX, Upload } from "lucide-react";
import { useState } from "react";

import {
  Button,
  EmptyState,
  ErrorNotice,
  FileButton,
  Kbd,
  Loading,
  Page,
  PageHeader,
  Pagination,
  Tabs,
  useFileDrop,
} from "@/components";
import { useDebounced } from "@/lib/useDebounced";
import { useHotkeys } from "@/lib/useHotkeys";
import { ExportButton } from "@/shared/exports/ExportButton";
import { type Filters, useNextPaper } from "@/shared/papers/papers";
import { useListParams, usePageInRange } from "@/shared/useListParams";

import { BlindNotice } from "./BlindNotice";
import { FilterBar, NO_FILTERS } from "./FilterBar";
import { EmptyLibrary, RegistryNotice } from "./FirstRun";
import styles from "./library.module.css";
import { PAGE_SIZE, useLibrary } from "./papers";
import { PaperTable } from "./PaperTable";
import { SelectionBar } from "./SelectionBar";
import { UploadReport } from "./UploadReport";
import { upload } from "./uploads";

const DEFAULTS = { ...NO_FILTERS, status: "", ordering: "-added" };
const STATUSES = [
  { value: "", label: "All" },
  { value: "open", label: "Unfinished" },
  { value: "finished", label: "Finished" },
  { value: "processing", label: "Processing" },
  { value: "failed", label: "Failed" },
] as const;

export default function LibraryPage() {
  const { params, setParams, page, setPage } = useListParams(DEFAULTS);
  const q = useDebounced(params.q.trim());
  const filters = Object.fromEntries(Object.entries({ ...params, q }).filter(([, value]) => value)) as Filters;
  const library = useLibrary(filters, page);
  usePageInRange(library.error, page, setPage);
  const [selected, setSelected] = useState<ReadonlySet<number>>(new Set());
  const { dragging, dropProps } = useFileDrop(upload);
  const next = useNextPaper();
  useHotkeys({ n: () => next.mutate() });

  function filter(changes: Partial<typeof DEFAULTS>) {
    setSelected(new Set()); // or an action would reach papers that are out of sight
    setParams(changes);
  }

  const { data } = library;
  const filtered = Boolean(params.q || q || params.mentions || params.uses || params.assignee || params.study);
  const empty = data?.counts.all === 0 && !filtered && !library.isPlaceholderData;
  const actions = (
    <>
      <ExportButton variant="ghost" scope={{ filters }} count={data?.count ?? 0} />
      <FileButton folder variant="ghost" icon={FolderOpen} onFiles={upload}>
        Add a folder
      </FileButton>
      <FileButton multiple icon={Plus} onFiles={upload}>
        Add papers
      </FileButton>
      <Button variant="primary" disabled={!data?.counts.open} busy={next.isPending} onClick={() => next.mutate()}>
        Next paper <ArrowRight aria-hidden />
      </Button>
    </>
  );

  return (
    <div className={styles.library} {...dropProps}>
      <Page>
        <PageHeader
          title="Library"
          description={empty && "Add papers, and DataRefs finds the datasets that they refer to."}
          actions={!empty && data && actions}
        />
        {data && <RegistryNotice libraryIsEmpty={empty} />}
        <BlindNotice />
        <UploadReport />
        {library.isPending && <Loading />}
        {empty && <EmptyLibrary />}
        {!empty && !library.isPending && (
          <div className={styles.list}>
            <Tabs
              label="State"
              value={params.status}
              onChange={(status) => filter({ status })}
              tabs={STATUSES.map((tab) => ({ ...tab, count: data?.counts[tab.value || "all"] }))}
            >
              {selected.size > 0 && data ? (
                <SelectionBar selected={selected} onSelect={setSelected} filters={filters} matching={data.count} />
              ) : (
                <FilterBar params={params} onChange={filter} />
              )}
              {!data && <ErrorNotice error={library.error} onRetry={library.refetch} />}
              {data?.count === 0 && (
                <EmptyState
                  icon={SearchX}
                  title="No paper matches"
                  actions={<Button onClick={() => filter(DEFAULTS)}>Show all papers</Button>}
                />
              )}
              {data && data.count > 0 && (
                <>
                  <PaperTable
                    papers={data.results}
                    ordering={params.ordering}
                    onSort={(ordering) => setParams({ ordering })}
                    selected={selected}
                    onSelect={setSelected}
                  />
                  <div className={styles.spread}>
                    <KeyHints />
                    <Pagination page={page} pageSize={PAGE_SIZE} count={data.count} onChange={setPage} />
                  </div>
                </>
              )}
            </Tabs>
          </div>
        )}
      </Page>
      {dragging && !empty && (
        <div className={styles.dropping}>
          <Upload aria-hidden /> Drop to add to the library
        </div>
      )}
    </div>
  );
}

function KeyHints() {
  return (
    <p className={styles.keys}>
      <span>
        <Kbd>j</Kbd> <Kbd>k</Kbd> move
      </span>
      <span>
        <Kbd>x</Kbd> select
      </span>
      <span>
        <Kbd>/</Kbd> search
      </span>
      <span>
        <Kbd>n</Kbd> next paper
      </span>
      <span>Drop files, a folder or a ZIP anywhere.</span>
    </p>
  );
}
