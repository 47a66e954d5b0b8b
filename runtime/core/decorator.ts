/**
 * What a decorator means. The build reads this from the decorator's type, so the meaning survives a
 * rename, a re-export and a `.d.ts`. The key is a string, so that two copies of Prewire agree on it.
 */
export interface Meaning<Name extends string = string, Args extends readonly unknown[] = readonly unknown[]> {
  readonly "~prewire": { readonly name: Name; readonly args: Args };
}

/** The calls that standard decorators and `experimentalDecorators` make. */
export interface Applicable {
  (value: unknown, context: DecoratorContext): void;
  (target: object, key: string | symbol | undefined, descriptor?: unknown): void;
}

/** A decorator that has its arguments. */
export interface Decorator<Name extends string, Args extends readonly unknown[]>
  extends Meaning<Name, Args>, Applicable {
  (target: AnyClass): void;
}

/** A decorator that works bare (`@Component`) or called (`@Component("name")`). */
export interface Marker<
  Name extends string,
  Params extends readonly unknown[] = [],
  Fixed extends readonly unknown[] = [],
> extends Meaning<Name, Fixed> {
  (value: unknown, context: DecoratorContext): void;
  (target: object, key: string | symbol | undefined, descriptor?: unknown): void;
  (target: AnyClass): void;
  <const Args extends Readonly<Params>>(...args: Args): Decorator<Name, [...Fixed, ...Args]>;
}

/** A decorator that works bare, or called with classes and names. */
export interface ClassMarker<Name extends string> extends Meaning<Name, []> {
  (value: unknown, context: DecoratorContext): void;
  (target: object, key: string | symbol, descriptor: PropertyDescriptor): void;
  <Only extends AnyClass>(only: Only): Decorator<Name, [Only]> & Only;
  <const Args extends readonly (AnyClass | string)[]>(...args: Args): Decorator<Name, Args>;
}

/** A decorator that means nothing without arguments, or whose argument may be a class. */
export interface DecoratorFactory<Name extends string, Params extends readonly unknown[]> extends Meaning<
  Name,
  []
> {
  <const Args extends Readonly<Params>>(...args: Args): Decorator<Name, Args>;
}

/** A class, abstract or not, whatever its constructor's visibility. */
export type Class<T = unknown> = (abstract new (...args: never) => T) | (AnyClass & { prototype: T });

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- No narrower type takes a private constructor.
export type AnyClass = Function;

const ignore = (): void => {};

/** The value of every `Marker`. Applied, it returns nothing; called, it returns a decorator. */
export const marker = ((first?: unknown, second?: unknown): unknown =>
  typeof first === "function" ||
  (second as Partial<DecoratorContext> | undefined)?.addInitializer ||
  isLegacyMember(first, second)
    ? undefined
    : ignore) as never;

function isLegacyMember(target: unknown, key: unknown): boolean {
  return typeof target === "object" && (typeof key === "string" || typeof key === "symbol");
}

/** The value of every `DecoratorFactory`. */
export const decoratorFactory = (() => ignore) as never;

/**
 * The value of every `ClassMarker`. Given one class and nothing else, it cannot tell
 * `@Mark(Class)` from a bare experimental decorator, whose result replaces the class. So the result is both:
 * the class to `new`, and a decorator to call.
 */
export const classMarker = ((...args: unknown[]): unknown => {
  if (args.some((arg) => typeof arg === "object")) return undefined;
  const [only] = args;
  return args.length === 1 && typeof only === "function" ? new Proxy(only, { apply: ignore }) : ignore;
}) as never;
