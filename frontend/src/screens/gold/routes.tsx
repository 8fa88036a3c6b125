import { Highlighter } from "lucide-react";

import { page, type Screen } from "@/shared/screen";

import { UnsavedBanner } from "./outbox/UnsavedBanner";

export default {
  routes: [
    page("/gold", () => import("./GoldPage")),
    page("/gold/markings/:id", () => import("./marking/MarkingPage")),
    page("/gold/:id", () => import("./standard/StandardPage")),
    page("/gold/:id/disagreements", () => import("./adjudication/AdjudicationPage")),
  ],
  nav: { to: "/gold", label: "Gold standards", icon: Highlighter },
  Banner: UnsavedBanner,
} satisfies Screen;
