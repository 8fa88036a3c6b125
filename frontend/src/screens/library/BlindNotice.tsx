import { useQuery } from "@tanstack/react-query";
import { Link } from "react-router";

import { Notice } from "@/components";
import { plural } from "@/lib/format";
import { queueQuery } from "@/shared/gold/queries";

/** Says why some papers are missing from the library. */
export function BlindNotice() {
  const blind = useQuery(queueQuery).data?.filter((entry) => !entry.assisted && !entry.completed_at);
  const count = new Set(blind?.map((entry) => entry.paper.id)).size;
  if (count === 0) return null;
  return (
    <Notice>
      You assess {plural(count, "paper")} blind, so {count === 1 ? "it is" : "they are"} hidden here until you have
      completed <Link to="/gold">your marking</Link>.
    </Notice>
  );
}
