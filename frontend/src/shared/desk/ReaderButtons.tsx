import { ExternalLink, TextSearch } from "lucide-react";
import type { RefObject } from "react";

import { ButtonLink, IconButton } from "@/components";
import type { ReaderHandle } from "@/reader";

/** For a desk's header: find in the text, and open the uploaded file. */
export function ReaderButtons({
  reader,
  originalUrl,
}: {
  reader: RefObject<ReaderHandle | null>;
  originalUrl: string;
}) {
  return (
    <>
      <IconButton
        label="Find in the text (f)"
        icon={TextSearch}
        size="small"
        onClick={() => reader.current?.openFind()}
      />
      <ButtonLink to={originalUrl} reloadDocument target="_blank" variant="ghost" size="small" icon={ExternalLink}>
        Original
      </ButtonLink>
    </>
  );
}
