import type { Container } from "../core/container.js";
import { ContextError } from "../core/errors.js";
import type { HierarchicalMessageSource, MessageSource } from "./contracts.js";

export type { MessageSource };
export { StaticMessageSource } from "./static-source.js";

/** Gives the context its `getMessage`. */
export function exposeMessages({ context }: Container<unknown>, read: () => MessageSource | undefined): void {
  const getMessage = (...args: unknown[]): string => {
    const source = read();
    if (!source)
      throw new ContextError(
        "The MessageSource bean is not active or not built yet. Inject it to have it built first.",
      );
    return source.getMessage(...(args as [string]));
  };
  Object.assign(context, { getMessage });
}

/** Lets a source that has no parent fall back on the parent context. */
export function inheritMessages(source: HierarchicalMessageSource, parent: MessageSource): void {
  if (!source.getParentMessageSource() && source !== parent) source.setParentMessageSource(parent);
}
