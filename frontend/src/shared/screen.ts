import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";
import type { RouteObject } from "react-router";

import type { Role } from "@/api/session";

/** What `src/screens/NAME/routes.tsx` exports by default. `app/screens.ts` lists them. */
export interface Screen {
  routes: RouteObject[];
  /** Who may open these routes; everyone who is signed in, if left out. */
  roles?: readonly Role[];
  nav?: NavEntry;
  /** Stands under the top bar on every page, for work of this screen that goes on after leaving it. */
  Banner?: ComponentType;
}

export const isOpenTo = ({ roles }: Screen, role: Role): boolean => roles?.includes(role) ?? true;

export interface NavEntry {
  to: string;
  label: string;
  icon: LucideIcon;
  /** Further path prefixes under which this entry is the current one. */
  covers?: string[];
}

/** A route whose code is fetched when it is first opened. The module's default export is the page. */
export function page(path: string, load: () => Promise<{ default: ComponentType }>): RouteObject {
  return { path, lazy: async () => ({ Component: (await load()).default }) };
}
