import type { Frame } from "./frame.js";

/** The part of `AsyncLocalStorage` that is used here. */
interface Storage {
  run<T>(frame: Frame, code: () => T): T;
  getStore(): Frame | undefined;
  disable?(): void;
}

interface Hooks {
  AsyncLocalStorage?: new () => Storage;
}

type Host = Hooks & { process?: { getBuiltinModule?(name: string): Hooks | undefined } };

/** Knows the current scope. Async storage slows every promise of the process, so it is taken on first need. */
export class Current {
  /** The scope whose bean is being made or read at this moment. It beats the storage. */
  entered: Frame | undefined = undefined;
  #storage: Storage | undefined;

  get(): Frame | undefined {
    return this.entered ?? this.#storage?.getStore();
  }

  /** Turns async storage on, and tells whether the host has it. There is no import, so a browser can load this. */
  followAwaits(): boolean {
    if (this.#storage) return true;
    const host = globalThis as Host;
    const { AsyncLocalStorage } = host.process?.getBuiltinModule?.("async_hooks") ?? host;
    return (this.#storage = AsyncLocalStorage && new AsyncLocalStorage()) !== undefined;
  }

  /** Makes `frame` current for the call, and for what follows its awaits if the storage is on. */
  run<T>(frame: Frame, code: () => T): T {
    const outer = this.entered;
    this.entered = this.#storage ? undefined : frame;
    try {
      return this.#storage ? this.#storage.run(frame, code) : code();
    } finally {
      this.entered = outer;
    }
  }

  release(): void {
    this.#storage?.disable?.();
  }
}
