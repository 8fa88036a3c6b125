import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { FolderInput, LibraryBig, Merge, Pencil } from "lucide-react";
import { useState } from "react";
import { Navigate, useLocation, useParams } from "react-router";

import { api, unwrap } from "@/api/client";
import { useUser } from "@/api/session";
import {
  Badge,
  Button,
  ButtonLink,
  Card,
  Loaded,
  Menu,
  MenuItem,
  Notice,
  Page,
  PageHeader,
  Row,
  Stack,
} from "@/components";
import { plural } from "@/lib/format";
import { useListParams } from "@/shared/useListParams";

import { Codebooks } from "./Codebooks";
import styles from "./datasets.module.css";
import { EditStudyDialog } from "./EditStudyDialog";
import { LinkedPapers, type UseFilter } from "./LinkedPapers";
import { MergeDialog } from "./MergeDialog";
import { MoveDialog } from "./MoveDialog";
import { RecordList } from "./RecordList";
import { Refining } from "./Refining";
import { otherNames, type Role, type Study } from "./study";
import { MergedStudies, StudyHistory } from "./StudyHistory";
import { YearPlot } from "./YearPlot";

const DIALOGS = { edit: EditStudyDialog, merge: MergeDialog, move: MoveDialog };
const PLOT_TITLES: Record<Role, string> = {
  used: "Papers that use it, by year of publication",
  mentioned: "Papers that only mention it, by year of publication",
  bibliography: "Papers with it in a cited title, by year of publication",
};

export default function StudyPage() {
  const id = Number(useParams().id);
  const search = (useLocation().state as { search?: string } | null)?.search ?? "";
  return <StudyById key={id} id={id} back={`/datasets${search}`} />;
}

function StudyById({ id, back }: { id: number; back: string }) {
  const { params, setParams, page, setPage } = useListParams({ doi: "", role: "used", only: "" });
  const filter: UseFilter = {
    doi: params.doi,
    role: params.role in PLOT_TITLES ? (params.role as Role) : "used",
    only: params.only ? "unconfirmed" : undefined,
  };
  const query = useQuery({
    queryKey: ["papers", "study", id, filter],
    queryFn: () => unwrap(api.GET("/api/datasets/{id}/", { params: { path: { id }, query: filter } })),
    placeholderData: keepPreviousData,
    gcTime: 0, // an answer from before a merge was undone would lead to the other study
  });
  const isAdmin = useUser().role === "admin";
  if (query.data && query.data.id !== id) return <Navigate replace to={`/datasets/${query.data.id}`} />;

  return (
    <Page>
      <Loaded query={query}>
        {(study) => (
          <>
            <PageHeader
              title={study.name}
              back={{ to: back, label: "Datasets" }}
              description={<Facts study={study} />}
              actions={<Actions study={study} isAdmin={isAdmin} />}
            />
            <div className={styles.columns}>
              <Stack gap={5}>
                {study.to_refine > 0 && <Refining study={study} />}
                {filter.doi && (
                  <Notice
                    action={
                      <Button size="small" onClick={() => setParams({ doi: "" })}>
                        Show all
                      </Button>
                    }
                  >
                    Only the papers linked to {filter.doi} are shown.
                  </Notice>
                )}
                <LinkedPapers study={study} filter={filter} onFilter={setParams} page={page} onPage={setPage} />
              </Stack>
              <Stack gap={5}>
                {study.by_year.length > 0 && (
                  <Card title="By year" description={PLOT_TITLES[filter.role]}>
                    {study.by_year.some(({ year }) => year !== null) ? (
                      <YearPlot counts={study.by_year} />
                    ) : (
                      <p className="muted">None of these papers has a year yet. Edit their metadata in the library.</p>
                    )}
                  </Card>
                )}
                <Codebooks study={id} />
                <RecordList
                  study={id}
                  total={study.record_count}
                  chosen={filter.doi}
                  onChoose={(doi) => setParams({ doi, role: "used" })}
                />
                <MergedStudies study={study} canUndo={isAdmin} />
                <StudyHistory study={id} />
              </Stack>
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Facts({ study }: { study: Study }) {
  const { ours, record_count, papers, publisher, url } = study;
  const others = otherNames(study);
  const facts = [record_count ? plural(record_count, "record") : "No records", `used in ${plural(papers, "paper")}`];
  return (
    <Stack gap={1}>
      {others.length > 0 && <p>Also {others.join(" · ")}</p>}
      <Row>
        {ours && <Badge tone="accent">Ours</Badge>}
        {[...facts, publisher].filter(Boolean).join(" · ")}
        {url && (
          <a className={styles.address} href={url} target="_blank" rel="noreferrer">
            {url.replace(/^https?:\/\/|\/$/g, "")}
          </a>
        )}
      </Row>
    </Stack>
  );
}

function Actions({ study, isAdmin }: { study: Study; isAdmin: boolean }) {
  const [open, setOpen] = useState<keyof typeof DIALOGS>();
  const OpenDialog = open && DIALOGS[open];
  return (
    <>
      {study.found_in > 0 && (
        <ButtonLink icon={LibraryBig} to={`/?study=${study.id}&uses=found`}>
          Found in {plural(study.found_in, "paper")}
        </ButtonLink>
      )}
      {isAdmin && (
        <Menu label="Edit">
          <MenuItem icon={Pencil} onSelect={() => setOpen("edit")}>
            Names and details
          </MenuItem>
          <MenuItem icon={Merge} onSelect={() => setOpen("merge")}>
            Merge with another study
          </MenuItem>
          <MenuItem icon={FolderInput} disabled={study.record_count === 0} onSelect={() => setOpen("move")}>
            Move records
          </MenuItem>
        </Menu>
      )}
      {OpenDialog && <OpenDialog study={study} onClose={() => setOpen(undefined)} />}
    </>
  );
}
