import { createBrowserRouter } from "react-router";

import { Loading } from "@/components";

import { Crashed, NotFound, RequireRole } from "./fallbacks";
import { SCREENS } from "./screens";
import { SetUp } from "./SetUp";
import { Shell } from "./Shell";

export const router = createBrowserRouter([
  { path: "/setup", element: <SetUp />, errorElement: <Crashed /> },
  {
    element: <Shell screens={SCREENS} />,
    errorElement: <Crashed />,
    hydrateFallbackElement: <Loading />,
    children: [
      ...SCREENS.map(({ routes, roles }) => ({
        element: <RequireRole roles={roles} />,
        errorElement: <Crashed />,
        children: routes,
      })),
      { path: "*", element: <NotFound /> },
    ],
  },
]);
