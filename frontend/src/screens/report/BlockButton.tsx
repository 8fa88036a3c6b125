import { useQueryClient } from "@tanstack/react-query";
import { Ban } from "lucide-react";
import { useState } from "react";

import { api, unwrap } from "@/api/client";
import { Button, ConfirmDialog, toast } from "@/components";

import styles from "./report.module.css";

export function BlockButton({ name }: { name: string }) {
  const client = useQueryClient();
  const [asking, setAsking] = useState(false);

  async function block() {
    await unwrap(api.POST("/api/evaluations/blocks/", { body: { name } }));
    await Promise.all(["evaluation", "curators' work"].map((key) => client.invalidateQueries({ queryKey: [key] })));
    toast.success(`Blocked “${name}”. Run the evaluation again to see the effect.`);
  }

  return (
    <div className={styles.block}>
      <Button size="small" icon={Ban} aria-label={`Block in the dictionary: ${name}`} onClick={() => setAsking(true)}>
        Block in the dictionary
      </Button>
      <ConfirmDialog
        open={asking}
        title={`Block “${name}”?`}
        confirmLabel="Block"
        onConfirm={block}
        onClose={() => setAsking(false)}
      >
        It will no longer be suggested in any paper, even where it does name a dataset. You can unblock it under
        Features in Django admin.
      </ConfirmDialog>
    </div>
  );
}
