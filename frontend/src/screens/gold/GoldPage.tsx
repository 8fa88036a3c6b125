import { useQuery } from "@tanstack/react-query";
import { Inbox, Plus, Upload } from "lucide-react";
import { useState } from "react";

import { useUser } from "@/api/session";
import { Button, EmptyState, Loaded, Page, PageHeader } from "@/components";
import { queueQuery } from "@/shared/gold/queries";

import { ImportDialog } from "./ImportDialog";
import { Queue } from "./Queue";
import { StandardDialog } from "./StandardDialog";
import { StandardList } from "./StandardList";

export default function GoldPage() {
  const { role } = useUser();
  const queue = useQuery({ ...queueQuery, refetchInterval: 30_000 });
  const [dialog, setDialog] = useState<"new" | "import" | null>(null);
  const close = () => setDialog(null);

  if (role === "assessor") {
    return (
      <Page>
        <PageHeader title="Your papers" description="Mark where each refers to a dataset, and say which it is." />
        <Loaded query={queue}>
          {(entries) =>
            entries.length > 0 ? (
              <Queue entries={entries} />
            ) : (
              <EmptyState icon={Inbox} title="No papers yet">
                They appear here once an admin has assigned them to you.
              </EmptyState>
            )
          }
        </Loaded>
      </Page>
    );
  }
  const actions = (
    <>
      <Button icon={Upload} onClick={() => setDialog("import")}>
        Import
      </Button>
      <Button variant="primary" icon={Plus} onClick={() => setDialog("new")}>
        New gold standard
      </Button>
    </>
  );
  return (
    <Page>
      <PageHeader
        title="Gold standards"
        description="Papers whose datasets are known, against which the linking methods are measured."
        actions={role === "admin" && actions}
      />
      <StandardList />
      {queue.data && queue.data.length > 0 && <Queue entries={queue.data} />}
      {dialog === "new" && <StandardDialog onClose={close} />}
      {dialog === "import" && <ImportDialog onClose={close} />}
    </Page>
  );
}
