import { evaluateProfiles } from "../conditions/profile-expression.js";
import { ContextError } from "../core/errors.js";
import { resolveKey } from "./resolve.js";
import type { Sources } from "./sources.js";

export type Profiles = NonNullable<Sources["profiles"]>;

/** The option decides, and without it the property. A child also has its parent's profiles. */
export function profilesOf(sources: Sources): Profiles {
  if (sources.profiles) return sources.profiles;
  const choose = (given: readonly string[] | undefined, key: string): string[] => {
    if (typeof given === "string") throw new ContextError(`Give profiles as a list: ["${given}"].`);
    const names = (given?.length ? given : (resolveKey(sources, key)?.split(",") ?? []))
      .map((name) => name.trim())
      .filter(Boolean);
    // A name becomes part of a file's name, and a word of expressions.
    const wrong = names.find((name) => /[\s!&|(),/\\]/.test(name));
    if (wrong)
      throw new ContextError(
        `${JSON.stringify(wrong)} is no profile's name: leave out spaces and ! & | ( ) , / \\.`,
      );
    return names;
  };
  const inherited = sources.parent && profilesOf(sources.parent);
  const active = choose(sources.options?.profiles, "prewire.profiles.active");
  const defaults = choose(sources.options?.defaultProfiles, "prewire.profiles.default");
  return {
    active: [...new Set([...(inherited?.active ?? []), ...active])],
    defaults: defaults.length > 0 ? defaults : (inherited?.defaults ?? ["default"]),
  };
}

export const effectiveProfiles = ({ active, defaults }: Profiles): readonly string[] =>
  active.length > 0 ? active : defaults;

export const matchesProfile = (profiles: Profiles, expression: string): boolean =>
  evaluateProfiles(expression, (name) => effectiveProfiles(profiles).includes(name));
