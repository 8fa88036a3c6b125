import { LibraryBig } from "lucide-react";

import { CURATORS } from "@/api/session";
import { page, type Screen } from "@/shared/screen";

export default {
  routes: [page("/", () => import("./LibraryPage"))],
  roles: CURATORS,
  nav: { to: "/", label: "Library", icon: LibraryBig, covers: ["/papers"] },
} satisfies Screen;
