import type { Build } from "./build.js";

/** The part of `AsyncLocalStorage` that is used here. */
interface Storage {
  run<T>(build: Build, code: () => T): T;
  getStore(): Build | undefined;
  disable(): void;
}

interface Host {
  process?: { getBuiltinModule?(name: string): { AsyncLocalStorage: new () => Storage } | undefined };
}

/**
 * Knows whose code is running, so that a bean that waits for itself gets an error and no hang.
 * After an `await` only async storage can tell. It is taken where the host has it, without an import,
 * and is on only while a bean's promise is pending, because it slows every promise of the process.
 */
export class Askers {
  #running: Build | undefined;
  #storage: Storage | undefined;
  #pending = 0;

  /** `owner` is the bean that holds the provider: the best guess where there is no async storage. */
  current(owner?: Build): Build | undefined {
    return this.#running ?? (this.#storage ? this.#storage.getStore() : owner);
  }

  call<T>(build: Build, code: () => T): T {
    const outer = this.#running;
    this.#running = build;
    try {
      return code();
    } finally {
      this.#running = outer;
    }
  }

  async callAsync(build: Build, code: () => unknown): Promise<unknown> {
    const hooks = this.#storage ? undefined : (globalThis as Host).process?.getBuiltinModule?.("async_hooks");
    const storage = (this.#storage ??= hooks && new hooks.AsyncLocalStorage());
    this.#pending++;
    try {
      return await this.call(build, storage ? () => storage.run(build, code) : code);
    } finally {
      if (--this.#pending === 0) storage?.disable();
    }
  }
}
