import { type Context, createContext, use } from "react";

/** A context with no default value, and the hook that reads it. */
export function requiredContext<T>(name: string): [Context<T | null>, () => T] {
  const context = createContext<T | null>(null);
  context.displayName = name;
  function useValue(): T {
    const value = use(context);
    if (value === null) throw new Error(`No ${name} is provided above this component.`);
    return value;
  }
  return [context, useValue];
}
