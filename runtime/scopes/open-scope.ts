import type { ApplicationContext } from "../core/context.js";

/** The options of `openScope` and `runInScope`. */
export interface OpenScopeOptions {
  /** The longer-lived scope around the new one, such as a request's session. The default is the current scope. */
  readonly within?: { readonly name: string; close(): Promise<void> } | undefined;
}

/** One request, one session or the like, with the beans that belong to it. */
export interface OpenScope<Beans = Record<string, unknown>, AsyncBeans = object> extends Pick<
  ApplicationContext<Beans, AsyncBeans>,
  "beans" | "getBean" | "getBeanAsync"
> {
  /** The name that it was opened with. */
  readonly name: string;
  /** Calls `code` with this as the current scope, which providers and proxies follow. Does not end the scope. */
  run<T>(code: () => T): T;
  /** Ends the scope and destroys its beans, the last made first. A second call joins the first. */
  close(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

/** The methods that a context has when a bean has a scope that can be opened. */
export interface ScopeMethods<
  Name extends string = string,
  Beans = Record<string, unknown>,
  AsyncBeans = object,
> {
  /** Begins a scope, which lasts until its `close()`. Needs no async storage. */
  openScope(name: Name, options?: OpenScopeOptions): OpenScope<Beans, AsyncBeans>;
  /** Runs `code` in a new scope, and ends the scope when the result has settled. */
  runInScope<T>(
    name: Name,
    code: (scope: OpenScope<Beans, AsyncBeans>) => T,
    options?: OpenScopeOptions,
  ): Promise<Awaited<T>>;
}
