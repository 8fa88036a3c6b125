import { page, type Screen } from "@/shared/screen";

export default { routes: [page("/account", () => import("./AccountPage"))] } satisfies Screen;
