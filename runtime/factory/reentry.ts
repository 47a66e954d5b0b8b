import { Askers } from "./askers.js";
import type { Container } from "../core/container.js";

/**
 * Knows whether the running code is a callback that `close()`, `start()` and `stop()` must wait for.
 * Such a callback cannot wait for them in turn, so its own call is put in line and resolves at once.
 */
class Reentry {
  readonly #askers = new Askers<{ isPending: boolean }>();
  /** Whether the running code belongs to a bean that is being built. The bean factory puts it here. */
  isInBuild: (() => boolean) | undefined;

  constructor({ context }: Container) {
    const { close } = context;
    context.close = () => {
      const closing = close();
      return this.isInCallback() ? Promise.resolve() : closing;
    };
  }

  isInCallback(): boolean {
    return this.#askers.current()?.isPending === true || this.isInBuild?.() === true;
  }

  /** Runs work that calls beans back. A timer that a callback leaves behind counts only until the work ends. */
  async run(work: () => unknown): Promise<void> {
    const turn = { isPending: true };
    try {
      await this.#askers.callAsync(turn, work);
    } finally {
      turn.isPending = false;
    }
  }
}

/** The context's one `Reentry`. */
export const reentryOf = (container: Container & { reentry?: Reentry }): Reentry =>
  (container.reentry ??= new Reentry(container));
