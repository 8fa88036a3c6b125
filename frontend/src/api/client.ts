import createClient from "openapi-fetch";

import { createStore } from "@/lib/store";

import { ApiError } from "./errors";
import type { components, paths } from "./schema";

export type Schemas = components["schemas"];

/** True from the first 401 until the user has signed in again. */
export const loginExpired = createStore(false);

export const api = createClient<paths>({ baseUrl: window.location.origin, fetch: send });

/** The data of an `api` call; anything else is thrown as an `ApiError`. */
export async function unwrap<T>(call: Promise<{ data?: T; error?: unknown; response: Response }>): Promise<T> {
  const { data, error, response } = await call;
  if (!response.ok) throw new ApiError(response.status, error);
  return data as T;
}

/** Spread into an `api` call that uploads files. The schema types a file as a string, hence `never`. */
export function multipart(fields: Record<string, string | Blob | (string | Blob)[] | undefined>): { body: never } {
  const form = new FormData();
  for (const [name, values] of Object.entries(fields)) {
    for (const value of [values ?? []].flat()) form.append(name, value);
  }
  return { body: form as never };
}

async function send(request: Request): Promise<Response> {
  request.headers.set("X-CSRFToken", /(?:^|; )csrftoken=([^;]*)/.exec(document.cookie)?.[1] ?? "");
  const response = await fetch(request).catch((error: unknown) => {
    throw request.signal.aborted ? error : new ApiError(0);
  });
  if (response.status === 401 && !request.url.endsWith("/api/session/")) loginExpired.set(true);
  return response;
}

/** The options of a call to a route whose only parameter is `{id}`. */
export const byId = (id: number) => ({ params: { path: { id } } });
