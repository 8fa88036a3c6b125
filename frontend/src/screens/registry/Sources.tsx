import { Download, Ellipsis, Plus, RefreshCw, Square, Trash2 } from "lucide-react";
import { useState } from "react";

import { api, unwrap } from "@/api/client";
import { Badge, Button, Card, ConfirmDialog, Menu, MenuItem, MenuSeparator, Row, Select } from "@/components";
import { formatDateTime } from "@/lib/format";

import { AddSourceDialog } from "./AddSourceDialog";
import { LoadProgress, Outcome } from "./loads";
import { isActive, type Load, type Registry, type Source, startHarvest, useRegistryChange } from "./queries";
import styles from "./Registry.module.css";

const SCHEDULES: Record<Source["every"], string> = {
  never: "On request",
  day: "Daily",
  week: "Weekly",
  month: "Monthly",
};

export function Sources({ registry, isAdmin }: { registry: Registry; isAdmin: boolean }) {
  const [adding, setAdding] = useState(false);
  const needsRecords = registry.records === registry.samples;
  return (
    <Card
      title="Sources"
      description="A server is contacted only when you ask or on its schedule. After the first harvest, only changes are fetched."
      actions={
        isAdmin && (
          <Button icon={Plus} onClick={() => setAdding(true)}>
            Add a source
          </Button>
        )
      }
    >
      <ul className={styles.sources}>
        {registry.sources.map((source, index) => {
          const load = registry.loads.find(({ source_name }) => source_name === source.name);
          return (
            <li key={source.name} aria-label={source.title}>
              <About source={source} />
              {isAdmin && <Actions source={source} load={load} suggested={needsRecords && index === 0} />}
              <div className={styles.state}>
                {load && isActive(load) ? <LoadProgress load={load} /> : <LastHarvest source={source} load={load} />}
              </div>
            </li>
          );
        })}
      </ul>
      {adding && <AddSourceDialog onClose={() => setAdding(false)} />}
    </Card>
  );
}

function About({ source }: { source: Source }) {
  const filters = Object.entries(source.filters).map(([name, value]) => `${name}: ${value}`);
  return (
    <div className={styles.wrapping}>
      <Row>
        <h3>{source.title}</h3>
        <Badge>{source.protocol === "oai" ? "OAI-PMH" : "DataCite"}</Badge>
      </Row>
      <p className="muted">{source.description || [source.url, ...filters].filter(Boolean).join(" · ")}</p>
    </div>
  );
}

function LastHarvest({ source, load }: { source: Source; load?: Load }) {
  const facts = [
    source.harvested_at && `Harvested ${formatDateTime(source.harvested_at)}`,
    source.unfinished && "Unfinished: what was fetched is kept",
    source.next_harvest && `Next harvest ${formatDateTime(source.next_harvest)}`,
  ].filter(Boolean);
  return (
    <>
      {load && <Outcome load={load} />}
      <p className={styles.detail}>{facts.join(" · ") || "Not harvested yet"}</p>
    </>
  );
}

function Actions({ source, load, suggested }: { source: Source; load?: Load; suggested: boolean }) {
  const [removing, setRemoving] = useState(false);
  const params = { path: { name: source.name } };
  const harvest = useRegistryChange((full: boolean) => startHarvest(source.name, full));
  const stop = useRegistryChange((id: number) =>
    unwrap(api.POST("/api/registry/loads/{id}/stop/", { params: { path: { id } } })),
  );
  const schedule = useRegistryChange((every: Source["every"]) =>
    unwrap(api.PATCH("/api/registry/sources/{name}/", { params, body: { every } })),
  );
  const remove = useRegistryChange(() => unwrap(api.DELETE("/api/registry/sources/{name}/", { params })), {
    showsOwnError: true,
  });
  return (
    <Row className={styles.actions}>
      <Select
        label="Schedule"
        hideLabel
        value={schedule.isPending ? schedule.variables : source.every}
        onChange={({ target }) => schedule.mutate(target.value as Source["every"])}
      >
        {Object.entries(SCHEDULES).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </Select>
      {load && isActive(load) ? (
        <Button icon={Square} className={styles.start} busy={stop.isPending} onClick={() => stop.mutate(load.id)}>
          Stop
        </Button>
      ) : (
        <Button
          icon={Download}
          className={styles.start}
          variant={suggested ? "primary" : "secondary"}
          busy={harvest.isPending}
          onClick={() => harvest.mutate(false)}
        >
          {source.unfinished ? "Resume" : "Harvest"}
        </Button>
      )}
      <Menu iconOnly icon={Ellipsis} label={`More for ${source.title}`}>
        <MenuItem icon={RefreshCw} onSelect={() => harvest.mutate(true)}>
          Fetch everything again
        </MenuItem>
        {!source.is_preset && (
          <>
            <MenuSeparator />
            <MenuItem icon={Trash2} danger onSelect={() => setRemoving(true)}>
              Remove this source
            </MenuItem>
          </>
        )}
      </Menu>
      <ConfirmDialog
        open={removing}
        title={`Remove ${source.title}?`}
        confirmLabel="Remove"
        danger
        onConfirm={() => remove.mutateAsync()}
        onClose={() => setRemoving(false)}
      >
        It is no longer harvested. Its records stay in the registry.
      </ConfirmDialog>
    </Row>
  );
}
