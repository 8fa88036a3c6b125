import { useParams } from "react-router";

/** The `:id` in the address, or 0 if that is no number. */
export const useRouteId = (): number => Number(useParams().id) || 0;
