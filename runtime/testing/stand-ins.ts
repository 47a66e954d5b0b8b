import { ContextError } from "../core/errors.js";

/** What `await`, printers and assertion libraries read from any value to learn what it is. */
const PROBES = new Set(["then", "toJSON", "asymmetricMatch", "$$typeof", "nodeType"]);

const isProbe = (key: string | symbol): boolean => typeof key === "symbol" || PROBES.has(key);

/** An override with only the members that a test uses. Reading any other throws an error that names it. */
export function stub<T extends object>(members: Partial<NoInfer<T>> = {}): T {
  return new Proxy(members as T, {
    get(target, key, receiver) {
      if (key in target || isProbe(key)) return Reflect.get(target, key, receiver);
      throw new ContextError(
        `The stub has no member "${String(key)}". Add it to the object given to stub().`,
      );
    },
  });
}

/** Takes the place of a bean that a slice leaves out, and refuses every use. */
export function leftOut(name: string, subject: string): object {
  const refuse = (): never => {
    throw new ContextError(
      `Bean "${name}" is not in the slice of "${subject}", which does not declare that it needs it. ` +
        `Name it in \`include\`, or give it a stand-in in \`overrides\`.`,
    );
  };
  // A bean may be a function or a class, and only a proxy of a function can be called.
  return new Proxy(function () {}, {
    get: (_, key) => (isProbe(key) ? undefined : refuse()),
    set: refuse,
    apply: refuse,
    construct: refuse,
  });
}
