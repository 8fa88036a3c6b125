import { Quote } from "lucide-react";

import { CURATORS } from "@/api/session";
import { page, type Screen } from "@/shared/screen";

export default {
  routes: [
    page("/collections", () => import("./CollectionsPage")),
    page("/collections/:id", () => import("./CollectionPage")),
    page("/collections/:id/files/:fileId", () => import("./FilePage")),
  ],
  roles: CURATORS,
  nav: { to: "/collections", label: "Collections", icon: Quote },
} satisfies Screen;
