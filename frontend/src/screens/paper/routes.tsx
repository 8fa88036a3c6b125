import { CURATORS } from "@/api/session";
import { page, type Screen } from "@/shared/screen";

import { OutboxBanner } from "./outbox/OutboxBanner";

export default {
  routes: [page("/papers/:id", () => import("./PaperPage"))],
  roles: CURATORS,
  Banner: OutboxBanner,
} satisfies Screen;
