import { ChartColumn } from "lucide-react";

import { CURATORS } from "@/api/session";
import { page, type Screen } from "@/shared/screen";

export default {
  routes: [page("/report/:id?", () => import("./ReportPage"))],
  roles: CURATORS,
  nav: { to: "/report", label: "Report", icon: ChartColumn },
} satisfies Screen;
