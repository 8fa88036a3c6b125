import { type ReactNode, useRef } from "react";
import { useLocation, useNavigate } from "react-router";

import { Page, PageHeader, SearchField, Stack, Tabs } from "@/components";
import { useHotkeys } from "@/lib/useHotkeys";

import styles from "./datasets.module.css";

const TABS = [
  { value: "/datasets", label: "Studies" },
  { value: "/datasets/unregistered", label: "Not in the registry" },
];

interface Props {
  searchLabel: string;
  query: string;
  onSearch: (query: string) => void;
  filters?: ReactNode;
  children: ReactNode;
}

export function DatasetsFrame({ searchLabel, query, onSearch, filters, children }: Props) {
  const navigate = useNavigate();
  const search = useRef<HTMLInputElement>(null);
  useHotkeys({ "/": () => search.current?.select() });
  return (
    <Page>
      <PageHeader
        title="Datasets"
        description="Every study with the papers that use it, and what papers name but the registry lacks."
      />
      <Stack>
        <Tabs label="Datasets" tabs={TABS} value={useLocation().pathname} onChange={navigate}>
          <div className={styles.filters}>
            <SearchField
              ref={search}
              label={searchLabel}
              maxLength={1000}
              value={query}
              onChange={(event) => onSearch(event.target.value)}
            />
            {filters}
          </div>
          {children}
        </Tabs>
      </Stack>
    </Page>
  );
}
