/// <reference lib="esnext.disposable" preserve="true" />
import type { AnyClass, Class } from "./decorator.js";
import type { Handlers } from "./report.js";

/** What may stand in for a `T`: its public members, so a plain object can replace a class. */
export type StandIn<T> = T extends AnyClass ? T : T extends object ? T | { [Key in keyof T]: T[Key] } : T;

/** The options of every `createContext`. */
export interface ContextOptions<Beans> extends Handlers {
  /** The active profiles. */
  readonly profiles?: readonly string[] | undefined;
  /** The property source that beats all others. */
  readonly properties?: Readonly<Record<string, string>> | undefined;
  /** Stand-ins by bean name. Every dependant gets them, and the originals are never built. */
  readonly overrides?: { readonly [Name in keyof Beans]?: StandIn<Required<Beans>[Name]> } | undefined;
}

type NamesOfExactly<T, Beans> = {
  [Name in keyof Beans]: [T] extends [Beans[Name]] ? ([Beans[Name]] extends [T] ? Name : never) : never;
}[keyof Beans];

/** Refuses a class whose only beans need `getBeanAsync`. */
type Synchronous<T, Beans, AsyncBeans> = [keyof AsyncBeans] extends [never]
  ? unknown
  : [NamesOfExactly<T, AsyncBeans>] extends [never]
    ? unknown
    : [NamesOfExactly<T, Beans>] extends [never]
      ? "This bean is built on demand and asynchronously: use getBeanAsync"
      : unknown;

/** A started application. `AsyncBeans` are those that are built on demand and asynchronously. */
export interface ApplicationContext<Beans = Record<string, unknown>, AsyncBeans = object> {
  /** Every bean by name and alias. Reading a lazy or prototype bean builds it. */
  readonly beans: Readonly<Beans>;

  /** The bean with this name or alias. */
  getBean<Name extends keyof Beans>(name: Name): Required<Beans>[Name];
  /** The bean with this name, which must be of this class. */
  getBean<T>(name: keyof Beans, type: Class<T>): T;
  /** The one bean of this class, or the primary one among several. */
  getBean<T>(type: Class<T> & Synchronous<NoInfer<T>, Beans, AsyncBeans>): T;

  /** As `getBean`, and also for a bean that is built on demand and asynchronously. */
  getBeanAsync<Name extends keyof Beans | keyof AsyncBeans>(
    name: Name,
  ): Promise<Required<Beans & AsyncBeans>[Name]>;
  getBeanAsync<T>(name: keyof Beans | keyof AsyncBeans, type: Class<T>): Promise<T>;
  getBeanAsync<T>(type: Class<T>): Promise<T>;

  /** Whether a bean has this name or alias. Builds nothing. */
  containsBean(name: string): boolean;

  /** Every bean of this class by name, in the order of injected collections. */
  getBeansOfType<T>(type: Class<T> & Synchronous<NoInfer<T>, Beans, AsyncBeans>): Map<string, T>;

  /**
   * Adds an object for lookup only: nothing is injected with it. Returns this context, typed with
   * the new name.
   */
  registerSingleton<Name extends string, T>(
    name: Name,
    bean: T,
  ): this & ApplicationContext<Beans & Record<Name, T>, AsyncBeans>;

  /** Shuts the application down. A second call joins the first. */
  close(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}
