import { BookMarked } from "lucide-react";

import { CURATORS } from "@/api/session";
import { page, type Screen } from "@/shared/screen";

export default {
  routes: [page("/references", () => import("./ReferencesPage"))],
  roles: CURATORS,
  nav: { to: "/references", label: "References", icon: BookMarked },
} satisfies Screen;
