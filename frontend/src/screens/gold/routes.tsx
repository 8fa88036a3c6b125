import { Highlighter } from "lucide-react";

import { page, type Screen } from "@/shared/screen";

export default {
  routes: [
    page("/gold", () => import("./GoldPage")),
    page("/gold/markings/:id", () => import("./marking/MarkingPage")),
    page("/gold/:id", () => import("./standard/StandardPage")),
    page("/gold/:id/disagreements", () => import("./adjudication/AdjudicationPage")),
  ],
  nav: { to: "/gold", label: "Gold standards", icon: Highlighter },
} satisfies Screen;
