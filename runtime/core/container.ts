import type { ApplicationContext } from "./context.js";
import type { AnyClass } from "./decorator.js";
import { BeanCreationError, ContextError } from "./errors.js";

/** A class, the beans that have it, and the one that wins among several. */
export type ClassRow = readonly [type: AnyClass, names: string[], preferred?: string | undefined];

/** A bean, its file, and the bean that needs it first. Rows are in the order of start-up. */
export type OriginRow = readonly [name: string, file: string, neededBy?: string];

/**
 * `Beans[Name]` without `keyof Beans`, through all of whose names the checker would go at each use.
 * That would make checking a wiring quadratic in its beans.
 */
export type BeanNamed<Beans, Name extends string> = (Beans & Record<string, unknown>)[Name];

/** What the wiring and the runtime's features share. There is one for each context. */
export interface Container<Beans = Record<string, unknown>> {
  /** Built singletons are plain properties; all other beans are getters. */
  readonly beans: Beans;
  readonly context: ApplicationContext;
  /** Run last to first on `close()`, or with the error after a failed start. They do not throw. */
  readonly closers: ((failure?: ContextError) => unknown)[];
  /** The error for a bean whose code threw `cause`. */
  readonly failure: (path: readonly string[], cause: unknown) => BeanCreationError;
  /** How `getBeanAsync` reads a bean. The bean factory puts its own way here. */
  readAsync?: (name: string) => unknown;
  /** Tells listeners that `start()` or `stop()` has run. Events put it here. */
  announce?: (moment: "started" | "stopped") => unknown;
}

/** Makes `beans[name]` computed. */
export function defineGetter(beans: object, name: string, get: () => unknown): void {
  Object.defineProperty(beans, name, { enumerable: true, configurable: true, get });
}

const refuse = (message: string): never => {
  throw new ContextError(message);
};

/**
 * Runs a wiring and returns its context. The two tables are functions, so that they cost nothing
 * until a lookup by class or an error needs them.
 */
export async function startContext<
  Beans,
  Options extends { readonly overrides?: object | undefined },
  Context,
>(
  options: Options,
  classes: () => ClassRow[],
  origins: () => OriginRow[],
  wire: (container: Container<Beans>, options: Options) => unknown,
): Promise<Context> {
  const beans: Record<string, unknown> = Object.create(null);
  const closers: Container["closers"] = [];
  let rows: Map<unknown, ClassRow> | undefined;
  let originRows: Map<string, OriginRow> | undefined;
  let closing: Promise<void> | undefined;
  let isClosed: true | undefined;

  const assertOpen = (): unknown => isClosed && refuse("The context is closed.");
  const originOf = (name: string): OriginRow | undefined =>
    (originRows ??= new Map(origins().map((row) => [row[0], row]))).get(name);
  const failure: Container["failure"] = (path, cause) =>
    new BeanCreationError(path, cause, (name) => originOf(name)?.[1]);

  const classRows = (): Map<unknown, ClassRow> =>
    (rows ??= new Map(
      classes().map(([type, names, preferred]) => [
        type,
        [type, names.filter((name) => name in beans), preferred],
      ]),
    ));
  // The wiring cannot import every class, so for the others the built singletons are asked.
  const namesOf = (type: AnyClass): string[] =>
    classRows().get(type)?.[1] ??
    Object.keys(beans).filter((name) => Object.getOwnPropertyDescriptor(beans, name)!.value instanceof type);
  const nameOf = (key: string | AnyClass, type?: AnyClass): string => {
    assertOpen();
    if (typeof key === "string") {
      if (!(key in beans)) refuse(`No bean is named "${key}".`);
      if (type && !namesOf(type).includes(key)) refuse(`Bean "${key}" is not of that class.`);
      return key;
    }
    const names = namesOf(key);
    return names.length === 1
      ? names[0]!
      : (names.find((name) => name === classRows().get(key)?.[2]) ??
          refuse(`Expected one bean of that class, but found [${names.join(", ")}].`));
  };

  const close = async (error?: ContextError): Promise<void> => {
    // A closer may call close() itself, so none runs until `closing` is set.
    await null;
    for (const closer of closers.reverse()) await closer(error);
    isClosed = true;
    for (const name of Object.keys(beans)) defineGetter(beans, name, assertOpen);
  };

  const context = {
    beans,
    getBean: (key: string | AnyClass, type?: AnyClass) => beans[nameOf(key, type)],
    getBeanAsync: async (key: string | AnyClass, type?: AnyClass) =>
      (container.readAsync ?? context.getBean)(nameOf(key, type)),
    containsBean: (name: string) => name in beans,
    getBeansOfType: (type: AnyClass) => (
      assertOpen(),
      new Map(namesOf(type).map((name) => [name, beans[name]]))
    ),
    registerSingleton(name: string, bean: unknown) {
      assertOpen();
      if (name in beans) refuse(`A bean is already named "${name}".`);
      beans[name] = bean;
      for (const [type, names] of classRows().values()) if (bean instanceof type) names.push(name);
      return context;
    },
    close: () => (closing ??= close()),
    [Symbol.asyncDispose]: () => context.close(),
  } as unknown as ApplicationContext;
  const container: Container = { beans, context, closers, failure };

  for (const [name, standIn] of Object.entries(options?.overrides ?? {})) {
    if (!originOf(name)) refuse(`No bean is named "${name}".`);
    if (standIn != null) beans[name] = standIn;
  }

  try {
    await wire(container as Container<Beans>, options);
    // V8 keeps `beans` as a hash table, which is the quickest to fill. Once it is some object's
    // prototype, V8 gives it a fixed layout when it is read often, which is the quickest to read.
    Object.setPrototypeOf({}, beans);
    return context as Context;
  } catch (cause) {
    // Straight-line wiring builds in the table's order, so the first bean missing is the one that threw.
    const thrower = origins().find((row) => !(row[0] in beans));
    let error = (
      cause instanceof ContextError || !thrower ? cause : failure([thrower[0]], cause)
    ) as ContextError;
    if (error instanceof BeanCreationError) {
      const path: string[] = [];
      for (let [name] = error.path; (name = originOf(name!)?.[2]);) path.unshift(name);
      error = failure(path, error);
    }
    await (closing ??= close(error));
    throw error;
  }
}
