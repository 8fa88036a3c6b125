import { CloudOff, TriangleAlert } from "lucide-react";

import { ApiError } from "@/api/errors";
import { useStatus } from "@/api/session";
import { Banner } from "@/components";

export function StatusBanner() {
  const { data, error } = useStatus();
  if (error instanceof ApiError && error.status === 0) {
    return <Banner icon={CloudOff}>The server cannot be reached. This page keeps trying.</Banner>;
  }
  if (!data || data.worker_alive) return null;
  return (
    <Banner icon={TriangleAlert}>
      <strong>No worker is running,</strong> so new papers and other background work will wait. Starting{" "}
      <code>datarefs serve</code> again brings it back.
    </Banner>
  );
}
