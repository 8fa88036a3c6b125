import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";

import { api, byId, unwrap } from "@/api/client";
import { ConfirmDialog, IconButton, Loaded, Pagination, SearchField, Stack, Table } from "@/components";
import { formatDate, formatNumber } from "@/lib/format";
import { useDebounced } from "@/lib/useDebounced";
import { fileAddress } from "@/shared/collections/fileAddress";
import { useListParams } from "@/shared/useListParams";

import styles from "./collections.module.css";
import { type Collection, type CollectionFile, useRefreshCollections } from "./queries";
import { Upload } from "./Upload";

const PAGE_SIZE = 50;
const FEW_FILES = 8;

export function Files({ collection: { id, file_count } }: { collection: Collection }) {
  const refresh = useRefreshCollections();
  const { params, page, setParams, setPage } = useListParams({ q: "" });
  const query = { q: useDebounced(params.q), page, page_size: PAGE_SIZE };
  const files = useQuery({
    queryKey: ["collections", id, "files", query],
    queryFn: () => unwrap(api.GET("/api/collections/{id}/files/", { params: { path: { id }, query } })),
    placeholderData: keepPreviousData,
  });
  const [doomed, setDoomed] = useState<CollectionFile>();

  async function remove(file: CollectionFile) {
    await unwrap(api.DELETE("/api/collection-files/{id}/", byId(file.id)));
    if (page > 1 && files.data?.results.length === 1) setPage(page - 1);
    void refresh();
  }

  return (
    <Stack>
      {(file_count > FEW_FILES || params.q) && (
        <SearchField label="Find a file" value={params.q} onChange={({ target }) => setParams({ q: target.value })} />
      )}
      {file_count > 0 && (
        <Loaded query={files}>
          {({ count, results }) => (
            <>
              <Table label="Files">
                <thead>
                  <tr>
                    <th scope="col">File</th>
                    <th scope="col" data-numeric>
                      Size
                    </th>
                    <th scope="col">Uploaded</th>
                    <th scope="col" className={styles.tools}>
                      <span className="visually-hidden">Actions</span>
                    </th>
                  </tr>
                </thead>
                <tbody>
                  {results.map((file) => (
                    <tr key={file.id}>
                      <td>
                        <Link className={styles.title} to={fileAddress(id, file.id)}>
                          {file.title || file.name}
                        </Link>
                        <p className={styles.note}>{[file.title && file.name, file.doi].filter(Boolean).join(" · ")}</p>
                      </td>
                      <td data-numeric>{formatSize(file.size)}</td>
                      <td>{formatDate(file.uploaded_at)}</td>
                      <td className={styles.tools}>
                        <IconButton icon={Trash2} label={`Delete ${file.name}`} onClick={() => setDoomed(file)} />
                      </td>
                    </tr>
                  ))}
                </tbody>
              </Table>
              {count === 0 && <p className="muted">No file matches.</p>}
              <Pagination page={page} pageSize={PAGE_SIZE} count={count} onChange={setPage} />
            </>
          )}
        </Loaded>
      )}
      <Upload collection={id} />
      {doomed && (
        <ConfirmDialog
          title="Delete the file?"
          confirmLabel="Delete"
          danger
          onConfirm={() => remove(doomed)}
          onClose={() => setDoomed(undefined)}
        >
          {doomed.name} goes for good, with the examples that cite it.
        </ConfirmDialog>
      )}
    </Stack>
  );
}

function formatSize(bytes: number): string {
  return bytes < 1e6 ? `${formatNumber(Math.ceil(bytes / 1e3))} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
