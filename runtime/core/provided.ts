import { ContextError } from "./errors.js";

/** One of `options.provided`. Types require it, but not every caller is type-checked. */
export function providedBean<Provided, Name extends keyof Provided & string>(
  options: { readonly provided: Provided } | undefined,
  name: Name,
): Provided[Name] {
  const provided = options?.provided;
  if (provided && Object.hasOwn(provided, name) && provided[name] != null) return provided[name];
  throw new ContextError(
    `Bean "${name}" is @Provided. Pass it as createContext({ provided: { ${name}: ... } }).`,
  );
}

/** Sets fields whatever their modifiers, and keeps the object's type. */
export const withFields = <T extends object>(bean: T, fields: object): T => Object.assign(bean, fields);
