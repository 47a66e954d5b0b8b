import type { Container } from "../core/container.js";
import type { Sources } from "./sources.js";

const SOURCES = Symbol("sources");

/** Leaves a context's sources where its children find them. */
export function shareSources({ context }: Pick<Container<unknown>, "context">, sources: Sources): void {
  Object.defineProperty(context, SOURCES, { value: sources });
}

/** Puts the parent's sources after a child's own. */
export function withParent(sources: Sources, options: { readonly parent: object } | undefined): Sources {
  const parent = (options?.parent as { [SOURCES]?: Sources } | undefined)?.[SOURCES];
  return { ...sources, parent, list: [...sources.list, ...(parent?.list ?? [])] };
}

/** Adds files to sources: after the context's own, and before its parent's. */
export function withList(sources: Sources, files: Sources["list"]): Sources {
  const own = sources.list.length - (sources.parent?.list.length ?? 0);
  return { ...sources, list: [...sources.list.slice(0, own), ...files, ...sources.list.slice(own)] };
}
