import { X } from "lucide-react";
import { useRef } from "react";

import { useUser } from "@/api/session";
import { Button, SearchField, Select } from "@/components";
import { useHotkeys } from "@/lib/useHotkeys";

import styles from "./library.module.css";
import { useCurators } from "./papers";

export const NO_FILTERS = { q: "", mentions: "", uses: "", metadata: "", assignee: "", study: "" };
type Params = typeof NO_FILTERS;

export function FilterBar({ params, onChange }: { params: Params; onChange: (changes: Partial<Params>) => void }) {
  const me = useUser();
  const others = useCurators().filter(({ id }) => id !== me.id);
  const search = useRef<HTMLInputElement>(null);
  useHotkeys({ "/": () => search.current?.select() });

  const bound = (name: keyof Params) => ({
    value: params[name],
    onChange: (event: { target: { value: string } }) => onChange({ [name]: event.target.value }),
  });
  const study = params.study ? "it" : "a study";
  return (
    <div className={styles.filters} role="search">
      <SearchField
        ref={search}
        label="Search by title, author, dataset or DOI"
        maxLength={1000}
        {...bound("q")}
        onKeyDown={(event) => event.key === "Enter" && event.currentTarget.blur()}
      />
      {params.study && (
        <Button icon={X} aria-pressed onClick={() => onChange({ study: "", uses: "" })}>
          One study
        </Button>
      )}
      <Select label="Mentions" hideLabel {...bound("mentions")}>
        <option value="">Any mentions</option>
        <option value="open">With open mentions</option>
        <option value="decided">All decided</option>
        <option value="none">Nothing found</option>
        <option value="attention">Needing attention</option>
      </Select>
      <Select label="Studies" hideLabel {...bound("uses")}>
        <option value="">Any role</option>
        <option value="used">Using {study}</option>
        <option value="mentioned">Only mentioning {study}</option>
        <option value="bibliography">Only in a cited title</option>
        {(params.study || params.uses === "found") && <option value="found">Found by the linker</option>}
        <option value="unconfirmed">Role not confirmed</option>
        <option value="attention">Study needs attention</option>
      </Select>
      <Select label="Metadata" hideLabel {...bound("metadata")}>
        <option value="">Any metadata</option>
        <option value="incomplete">Incomplete</option>
        <option value="unpublishable">No title, author or year</option>
      </Select>
      <Select label="Assignee" hideLabel {...bound("assignee")}>
        <option value="">Any assignee</option>
        <option value="me">Assigned to me</option>
        <option value="nobody">Unassigned</option>
        {others.map(({ id, username }) => (
          <option key={id} value={id}>
            {username}
          </option>
        ))}
      </Select>
    </div>
  );
}
