import { Database } from "lucide-react";

import { CURATORS } from "@/api/session";
import { page, type Screen } from "@/shared/screen";

export default {
  routes: [
    page("/datasets", () => import("./StudiesPage")),
    page("/datasets/unregistered", () => import("./UnregisteredPage")),
    page("/datasets/:id", () => import("./StudyPage")),
  ],
  roles: CURATORS,
  nav: { to: "/datasets", label: "Datasets", icon: Database },
} satisfies Screen;
