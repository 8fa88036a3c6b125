import { CloudOff, TriangleAlert } from "lucide-react";
import { Link, useMatch } from "react-router";

import { Banner } from "@/components";
import { plural } from "@/lib/format";
import { useStore } from "@/lib/store";

import { useOutbox } from "./useOutbox";

/** Speaks for the papers that are not open. The open one has its own status line. */
export function OutboxBanner() {
  const { entries, stalled } = useStore(useOutbox().contents);
  const open = Number(useMatch("/papers/:id")?.params.id);
  const elsewhere = entries.filter(({ paper }) => paper !== open);
  const refused = elsewhere.find(({ obstacle }) => obstacle);
  if (refused) {
    return (
      <Banner icon={TriangleAlert} role="alert">
        A decision of yours could not be saved. <Link to={`/papers/${refused.paper}`}>Open its paper to choose</Link>
      </Banner>
    );
  }
  if (!stalled || !elsewhere.length) return null;
  return (
    <Banner icon={CloudOff}>
      {plural(elsewhere.length, "decision")} not saved yet: kept in this browser, and sent as soon as possible.
    </Banner>
  );
}
