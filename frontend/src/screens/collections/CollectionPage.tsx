import { Settings, Trash2, Undo2 } from "lucide-react";
import { useState } from "react";
import { useNavigate, useParams } from "react-router";

import { api, byId, unwrap } from "@/api/client";
import { Button, ConfirmDialog, IconButton, Loaded, Page, PageHeader, Tabs } from "@/components";
import { plural } from "@/lib/format";
import { useListParams } from "@/shared/useListParams";

import { CollectionDialog } from "./CollectionDialog";
import { Examples } from "./Examples";
import { Files } from "./Files";
import { type Collection, useCollection } from "./queries";
import { ResolveDialog } from "./ResolveDialog";
import { Training } from "./Training";

export default function CollectionPage() {
  const collection = useCollection(Number(useParams().id));
  return (
    <Page>
      <Loaded query={collection}>{(data) => <Overview collection={data} />}</Loaded>
    </Page>
  );
}

function Overview({ collection }: { collection: Collection }) {
  const navigate = useNavigate();
  const { params, setParams } = useListParams({ tab: "files" });
  const [dialog, setDialog] = useState<"settings" | "resolve" | "delete">();
  const close = () => setDialog(undefined);

  async function remove() {
    await unwrap(api.DELETE("/api/collections/{id}/", byId(collection.id)));
    await navigate("/collections");
  }

  return (
    <>
      <PageHeader
        title={collection.name}
        description={collection.description}
        back={{ to: "/collections", label: "Collections" }}
        actions={
          <>
            <Button icon={Undo2} onClick={() => setDialog("resolve")}>
              Resolve a citation
            </Button>
            <Button icon={Settings} onClick={() => setDialog("settings")}>
              Settings
            </Button>
            <IconButton icon={Trash2} label="Delete the collection" onClick={() => setDialog("delete")} />
          </>
        }
      />
      <Training collection={collection} />
      <Tabs
        label="Contents"
        value={params.tab}
        onChange={(tab) => setParams({ tab })}
        tabs={[
          { value: "files", label: "Files", count: collection.file_count },
          { value: "examples", label: "Examples", count: collection.example_count },
        ]}
      >
        {params.tab === "examples" ? <Examples collection={collection} /> : <Files collection={collection} />}
      </Tabs>
      {dialog === "settings" && <CollectionDialog collection={collection} onSaved={close} onClose={close} />}
      {dialog === "resolve" && <ResolveDialog collection={collection.id} onClose={close} />}
      {dialog === "delete" && (
        <ConfirmDialog title="Delete the collection?" confirmLabel="Delete" danger onConfirm={remove} onClose={close}>
          “{collection.name}” goes for good, with its {plural(collection.file_count, "file")} and{" "}
          {plural(collection.example_count, "example")}.
        </ConfirmDialog>
      )}
    </>
  );
}
