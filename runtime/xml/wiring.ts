import type { MethodReplacer } from "./index.js";

/** Sets the properties of a new bean within one expression. */
export function configured<T>(bean: T, configure: (bean: T) => void): T {
  configure(bean);
  return bean;
}

/** Hands every call of the method to the replacer. */
export function replaceMethod(bean: object, method: string, replacer: MethodReplacer): void {
  const value = (...args: unknown[]): unknown => replacer.reimplement(bean, method, args);
  Object.defineProperty(bean, method, { value, configurable: true, writable: true });
}

/** A link of a compound property such as `a.b.c`, which must be there already. */
export function link<T>(value: T, path: string): NonNullable<T> {
  if (value === undefined || value === null)
    throw new Error(`A property of ${path} cannot be set, because ${path} is ${String(value)}.`);
  return value;
}

/** The one of the candidates, each a `path#Export`, that a setting names. */
export function chosenClass(bean: string, written: string, candidates: readonly string[]): string {
  const [module, name] = written.includes("#")
    ? written.trim().split("#")
    : ["", written.trim().split(".").at(-1)];
  const tail = `/${module!.replace(/^(?:\.\.?\/)+|\.[cm]?[jt]sx?$/g, "")}#${name}`;
  const found = candidates.filter((one) => `/${one}`.endsWith(module ? tail : `#${name}`));
  if (found.length === 1) return found[0]!;
  throw new Error(
    `The class of the bean "${bean}" is set to ${JSON.stringify(written)}, which names ${found.length > 0 ? "several" : "none"} of its candidates. Use one of: ${candidates.join(", ")}.`,
  );
}
