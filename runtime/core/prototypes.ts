import { defineGetter, type BeanNamed, type Container } from "./container.js";

/** Makes `beans[name]` call `create` at each read, unless the bean is overridden. */
export function definePrototype<Beans, Name extends string>(
  container: Container<Beans>,
  name: Name,
  create: () => BeanNamed<Beans, Name>,
): void {
  const beans = container.beans as object;
  if (!(name in beans)) defineGetter(beans, name, create);
}

/** The overrides, in an object where `toString` and its kin are names like any other. */
export function overridesOf<Beans>(container: Container<Beans>): Partial<Beans> {
  // Before any bean is defined, `beans` holds the overrides alone. A spread keeps lookups fast,
  // which those in an `Object.create(null)` are not.
  return Object.setPrototypeOf({ ...container.beans }, null);
}
