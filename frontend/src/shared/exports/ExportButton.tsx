import { Download } from "lucide-react";
import { useState } from "react";

import { Button, IconButton } from "@/components";
import type { Look } from "@/components/Button";

import { ExportDialog, type Exported } from "./ExportDialog";

export type ExportLook = Omit<Look, "icon"> & { iconOnly?: boolean };

export function ExportButton({ scope, count, before, iconOnly, ...look }: Exported & ExportLook) {
  const [open, setOpen] = useState(false);
  const button = { ...look, icon: Download, disabled: !count, onClick: () => setOpen(true) };
  return (
    <>
      {iconOnly ? <IconButton label="Export" {...button} /> : <Button {...button}>Export</Button>}
      {open && <ExportDialog scope={scope} count={count} before={before} onClose={() => setOpen(false)} />}
    </>
  );
}
