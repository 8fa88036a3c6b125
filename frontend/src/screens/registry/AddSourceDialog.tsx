import { type ChangeEvent, useState } from "react";

import { api, unwrap } from "@/api/client";
import { Button, Dialog, DialogActions, ErrorNotice, Form, Select, TextField } from "@/components";

import { type Source, startHarvest, useRegistryChange } from "./queries";

type Protocol = Source["protocol"];

const FILTERS: Record<Protocol, { name: string; label: string; placeholder: string }[]> = {
  datacite: [
    { name: "client-id", label: "Repository’s client id", placeholder: "such as gesis.gesis" },
    { name: "prefix", label: "DOI prefix", placeholder: "such as 10.4232" },
    { name: "query", label: "Query", placeholder: "such as titles.title:panel" },
  ],
  oai: [{ name: "set", label: "Set", placeholder: "the whole repository" }],
};

export function AddSourceDialog({ onClose }: { onClose: () => void }) {
  const [protocol, setProtocol] = useState<Protocol>("datacite");
  const [values, setValues] = useState<Record<string, string>>({});
  const field = (name: string) => ({
    value: values[name] ?? "",
    onChange: ({ target }: ChangeEvent<HTMLInputElement>) => setValues({ ...values, [name]: target.value }),
  });
  const add = useRegistryChange(
    async () => {
      const filters = Object.fromEntries(FILTERS[protocol].map(({ name }) => [name, values[name] ?? ""]));
      const body = { protocol, filters, name: values.name, url: protocol === "oai" ? values.url : "" };
      await startHarvest((await unwrap(api.POST("/api/registry/sources/", { body }))).name);
    },
    { showsOwnError: true },
  );

  return (
    <Dialog title="Add a source" onClose={onClose}>
      <Form onSubmit={() => add.mutate(undefined, { onSuccess: onClose })}>
        <Select label="Kind" value={protocol} onChange={({ target }) => setProtocol(target.value as Protocol)}>
          <option value="datacite">A selection from DataCite</option>
          <option value="oai">An OAI-PMH endpoint</option>
        </Select>
        {protocol === "oai" ? (
          <TextField label="Address" type="url" required placeholder="https://" {...field("url")} />
        ) : (
          <p className="muted">Give at least one of these three. A dataset has to match them all.</p>
        )}
        {FILTERS[protocol].map(({ name, label, placeholder }) => (
          <TextField key={name} label={label} placeholder={placeholder} {...field(name)} />
        ))}
        <TextField label="Name (optional)" {...field("name")} />
        <ErrorNotice error={add.error} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={add.isPending}>
            Add and harvest
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
