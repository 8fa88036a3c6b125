import { useQuery } from "@tanstack/react-query";
import { Link } from "react-router";

import { api, byId, unwrap } from "@/api/client";
import { Card, Stack } from "@/components";
import { fileAddress } from "@/shared/collections/fileAddress";

/** For a dataset's page. Shows nothing unless a collection has a codebook with one of its DOIs. */
export function Codebooks({ study }: { study: number }) {
  const { data } = useQuery({
    queryKey: ["collections", "codebooks", study],
    queryFn: () => unwrap(api.GET("/api/datasets/{id}/codebooks/", byId(study))),
  });
  if (!data?.length) return null;
  return (
    <Card
      title={data.length === 1 ? "Codebook" : "Codebooks"}
      description="Browse the variables, and cite any of them."
    >
      <Stack gap={2}>
        {data.map((file) => (
          <p key={file.id}>
            <Link to={fileAddress(file.collection, file.id)}>{file.title || file.name}</Link>{" "}
            <span className="muted">{file.doi}</span>
          </p>
        ))}
      </Stack>
    </Card>
  );
}
