import { Archive } from "lucide-react";

import { CURATORS } from "@/api/session";
import { page, type Screen } from "@/shared/screen";

export default {
  routes: [page("/registry", () => import("./RegistryPage"))],
  roles: CURATORS,
  nav: { to: "/registry", label: "Registry", icon: Archive },
} satisfies Screen;
