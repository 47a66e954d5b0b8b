import { ContextError } from "../core/errors.js";

interface Host {
  process?: Partial<Record<"on" | "off", (signal: string, listener: () => void) => unknown>>;
}

const SIGNALS = ["SIGTERM", "SIGINT"];

/**
 * Closes the context on SIGTERM or SIGINT. The listeners go as soon as closing begins, for whatever
 * reason, so a second signal ends the process at once. Returns a function that removes them sooner.
 */
export function registerShutdownHook(context: {
  close(): Promise<void>;
  getBeansOfType(type: never): unknown;
}): () => void {
  const { process } = globalThis as Host;
  if (!process?.on)
    throw new ContextError("There are no process signals here. Call context.close() yourself.");
  // A closed context refuses this lookup. Nothing would ever remove its listeners.
  context.getBeansOfType(class {} as never);

  const onSignal = (): void => void context.close();
  const remove = (): void => SIGNALS.forEach((signal) => process.off?.(signal, onSignal));
  const close = context.close.bind(context);
  context.close = () => {
    remove();
    return close();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return remove;
}
