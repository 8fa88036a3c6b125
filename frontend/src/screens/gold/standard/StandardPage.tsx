import { ChartColumn, Ellipsis, Pencil, Scale, Trash2 } from "lucide-react";
import { useState } from "react";
import { useNavigate } from "react-router";

import { api, byId, unwrap } from "@/api/client";
import { useUser } from "@/api/session";
import { ButtonLink, ConfirmDialog, Loaded, Menu, MenuItem, Notice, Page, PageHeader } from "@/components";
import { plural } from "@/lib/format";
import { useRouteId } from "@/lib/useRouteId";

import { refreshGold, type Standard, useStandard } from "../queries";
import { StandardDialog } from "../StandardDialog";
import { AgreementCard } from "./AgreementCard";
import { ExportMenu } from "./ExportMenu";
import { Papers } from "./Papers";
import { VersionsCard } from "./VersionsCard";

export default function StandardPage() {
  const query = useStandard(useRouteId());
  return (
    <Page>
      <Loaded query={query}>{(standard) => <Contents standard={standard} />}</Loaded>
    </Page>
  );
}

function Contents({ standard }: { standard: Standard }) {
  const admin = useUser().role === "admin";
  const navigate = useNavigate();
  const [dialog, setDialog] = useState<"edit" | "delete" | null>(null);
  const close = () => setDialog(null);

  async function remove() {
    await unwrap(api.DELETE("/api/gold/standards/{id}/", byId(standard.id)));
    await navigate("/gold");
    void refreshGold();
  }

  const actions = (
    <>
      {standard.settled > 0 && <ExportMenu standard={standard.id} />}
      {(standard.settled > 0 || standard.versions.length > 0) && (
        <ButtonLink icon={ChartColumn} to={`/report?standard=${standard.id}`}>
          Evaluate
        </ButtonLink>
      )}
      {admin && (
        <Menu iconOnly icon={Ellipsis} label="More for this gold standard">
          <MenuItem icon={Pencil} onSelect={() => setDialog("edit")}>
            Edit
          </MenuItem>
          <MenuItem icon={Trash2} danger onSelect={() => setDialog("delete")}>
            Delete
          </MenuItem>
        </Menu>
      )}
    </>
  );
  const settle = (
    <ButtonLink size="small" variant="primary" icon={Scale} to={`/gold/${standard.id}/disagreements`}>
      Settle them
    </ButtonLink>
  );
  return (
    <>
      <PageHeader
        title={standard.name}
        back={{ to: "/gold", label: "Gold standards" }}
        description={standard.description}
        actions={actions}
      />
      {standard.assisted && <Notice>This gold standard is assisted: its assessors see the suggestions.</Notice>}
      {standard.open_disagreements > 0 && (
        <Notice tone="warning" action={admin && settle}>
          The assessors disagree at {plural(standard.open_disagreements, "place")}. A paper counts once its
          disagreements are settled.
        </Notice>
      )}
      <Papers standard={standard} admin={admin} />
      {standard.papers.some(({ markings }) => markings.length > 1) && (
        <AgreementCard standard={standard} admin={admin} />
      )}
      {(standard.paper_count > 0 || standard.versions.length > 0) && <VersionsCard standard={standard} admin={admin} />}
      {dialog === "edit" && <StandardDialog standard={standard} onClose={close} />}
      <ConfirmDialog
        open={dialog === "delete"}
        title={`Delete “${standard.name}”?`}
        confirmLabel="Delete"
        danger
        onConfirm={remove}
        onClose={close}
      >
        Its marks, frozen versions and evaluations are deleted for good. Its papers stay in the library.
      </ConfirmDialog>
    </>
  );
}
