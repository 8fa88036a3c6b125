import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Plus, Quote } from "lucide-react";
import { useState } from "react";
import { Link, useNavigate } from "react-router";

import { api, unwrap } from "@/api/client";
import { Badge, Button, EmptyState, Loaded, Page, PageHeader, Pagination, Table } from "@/components";
import { formatNumber } from "@/lib/format";
import { useListParams } from "@/shared/useListParams";

import { CollectionDialog } from "./CollectionDialog";
import styles from "./collections.module.css";
import { type Collection, isTraining } from "./queries";

const PAGE_SIZE = 50;

export default function CollectionsPage() {
  const navigate = useNavigate();
  const { page, setPage } = useListParams({});
  const [creating, setCreating] = useState(false);
  const collections = useQuery({
    queryKey: ["collections", "list", page],
    queryFn: () => unwrap(api.GET("/api/collections/", { params: { query: { page, page_size: PAGE_SIZE } } })),
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => (state.data?.results.some(isTraining) ? 1000 : false),
  });
  const create = (
    <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
      New collection
    </Button>
  );

  return (
    <Page>
      <PageHeader
        title="Collections"
        description="Give a few example citations, and any part of a finding aid, a codebook or other XML is cited in that style."
        actions={collections.data?.count ? create : undefined}
      />
      <Loaded query={collections}>
        {({ count, results }) =>
          count === 0 ? (
            <EmptyState icon={Quote} title="No collections yet" actions={create}>
              A collection is a set of XML files that share one house style. Five examples are usually enough.
            </EmptyState>
          ) : (
            <>
              <Table label="Collections">
                <thead>
                  <tr>
                    <th scope="col">Collection</th>
                    <th scope="col" data-numeric>
                      Files
                    </th>
                    <th scope="col" data-numeric>
                      Examples
                    </th>
                    <th scope="col">Style</th>
                  </tr>
                </thead>
                <tbody>
                  {results.map((collection) => (
                    <tr key={collection.id}>
                      <td>
                        <Link className={styles.title} to={`/collections/${collection.id}`}>
                          {collection.name}
                        </Link>{" "}
                        {collection.is_sample && <Badge tone="special">Sample</Badge>}
                        <p className={styles.note}>{collection.description}</p>
                      </td>
                      <td data-numeric>{formatNumber(collection.file_count)}</td>
                      <td data-numeric>{formatNumber(collection.example_count)}</td>
                      <td>
                        <State collection={collection} />
                      </td>
                    </tr>
                  ))}
                </tbody>
              </Table>
              <Pagination page={page} pageSize={PAGE_SIZE} count={count} onChange={setPage} />
            </>
          )
        }
      </Loaded>
      {creating && (
        <CollectionDialog onClose={() => setCreating(false)} onSaved={({ id }) => navigate(`/collections/${id}`)} />
      )}
    </Page>
  );
}

function State({ collection }: { collection: Collection }) {
  if (isTraining(collection)) return <Badge tone="accent">Learning</Badge>;
  if (collection.training) return <Badge tone="danger">Failed</Badge>;
  return collection.trained_at ? <Badge tone="success">Learned</Badge> : <Badge>Needs examples</Badge>;
}
