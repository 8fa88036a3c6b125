import { Download } from "lucide-react";

import { Menu, MenuItem } from "@/components";

const FORMATS = { bibtex: "BibTeX", ris: "RIS", "csl-json": "CSL-JSON" };

interface Props {
  route: string;
  query?: Record<string, string>;
  compact?: boolean;
  disabled?: boolean;
}

export function DownloadMenu({ route, query, compact, disabled }: Props) {
  const look = compact
    ? ({ iconOnly: true, label: "Download the references" } as const)
    : ({ label: "Download" } as const);
  return (
    <Menu {...look} icon={Download} disabled={disabled}>
      {Object.entries(FORMATS).map(([format, label]) => (
        <MenuItem key={format} href={`${route}?${new URLSearchParams({ ...query, format })}`}>
          {label}
        </MenuItem>
      ))}
    </Menu>
  );
}
