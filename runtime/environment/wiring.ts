import { evaluateProfiles } from "../conditions/profile-expression.js";
import type { ContextOptions } from "../core/context.js";
import type { Environment } from "./index.js";

export function createEnvironment({
  profiles = [],
  properties = {},
}: Pick<ContextOptions<unknown>, "profiles" | "properties">): Environment {
  const isActive = (name: string): boolean => (profiles.length > 0 ? profiles : ["default"]).includes(name);
  return {
    getProperty: (key) => (Object.hasOwn(properties, key) ? properties[key] : undefined),
    containsProperty: (key) => Object.hasOwn(properties, key),
    getActiveProfiles: () => [...profiles],
    matchesProfiles: (...expressions) => expressions.some((text) => evaluateProfiles(text, isActive)),
  };
}
