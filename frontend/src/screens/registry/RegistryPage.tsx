import { api, multipart, unwrap } from "@/api/client";
import { useUser } from "@/api/session";
import { Card, FileDrop, Loaded, Notice, Page, PageHeader, Row, Spinner, Stack } from "@/components";
import { formatNumber } from "@/lib/format";

import { ContactCard } from "./ContactCard";
import { History } from "./History";
import { LoadProgress, Outcome } from "./loads";
import { isActive, type Load, type Registry, useRegistryChange, useRegistry } from "./queries";
import styles from "./Registry.module.css";
import { Sources } from "./Sources";

export default function RegistryPage() {
  const query = useRegistry();
  const isAdmin = useUser().role === "admin";
  return (
    <Page>
      <PageHeader title="Registry" description="The dataset records from which DOIs are suggested." />
      <Loaded query={query}>
        {(registry) => (
          <>
            <Counts registry={registry} />
            {registry.records === registry.samples && !registry.loads.some(isActive) && (
              <Notice>
                {registry.records === 0 ? "The registry is empty." : "Only the sample records are loaded."}{" "}
                {isAdmin
                  ? "Harvest da|ra below to get the social sciences’ datasets, or import a file of your own."
                  : "Ask an admin to harvest or import a registry."}
              </Notice>
            )}
            <div className={isAdmin ? styles.columns : undefined}>
              <Sources registry={registry} isAdmin={isAdmin} />
              {isAdmin && (
                <Stack gap={5}>
                  <ImportCard loads={registry.loads} />
                  <ContactCard contact={registry.contact} />
                </Stack>
              )}
            </div>
            <History loads={registry.loads} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Counts({ registry }: { registry: Registry }) {
  const counts = { Records: registry.records, Studies: registry.studies, Withdrawn: registry.withdrawn_records };
  return (
    <div className={styles.summary}>
      <dl className={styles.counts}>
        {Object.entries(counts).map(([label, count]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{formatNumber(count)}</dd>
          </div>
        ))}
      </dl>
      <Row role="status" className="muted">
        {registry.indexing && (
          <>
            <Spinner /> Indexing the changes
          </>
        )}
      </Row>
    </div>
  );
}

function ImportCard({ loads }: { loads: readonly Load[] }) {
  const upload = useRegistryChange((file: File) => unwrap(api.POST("/api/registry/imports/", multipart({ file }))));
  const shown = loads.filter((load) => load.kind === "import" && (isActive(load) || load.id === upload.data?.id));
  return (
    <Card title="Import a file" aria-label="Import a file">
      <FileDrop
        label="Drop a registry file here"
        hint="CSV or TSV with a DOI and a title column, JSON Lines, DataCite JSON or OAI-PMH XML. Importing again updates and never doubles."
        busy={upload.isPending}
        onFiles={([file]) => file && upload.mutate(file)}
      />
      {shown.map((load) => (
        <Stack key={load.id} gap={1} className={styles.wrapping} aria-live="polite">
          <strong>{load.name}</strong>
          {isActive(load) ? <LoadProgress load={load} /> : <Outcome load={load} />}
        </Stack>
      ))}
    </Card>
  );
}
