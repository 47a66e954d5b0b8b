import type { Container } from "../core/container.js";
import { ContextError } from "../core/errors.js";
import { fillTemplate, parseTemplate } from "./placeholders.js";

type Properties = Readonly<Record<string, string | undefined>> | undefined;

export interface Setting<T> {
  readonly text: string;
  readonly convert: (text: string) => T;
  readonly neededBy: readonly string[];
  readonly isOptional?: boolean;
}

export function setting<T>(text: string, convert: (text: string) => T, ...neededBy: string[]): Setting<T> {
  return { text, convert, neededBy };
}

export function optionalSetting<T>(
  text: string,
  convert: (text: string) => T,
  ...neededBy: string[]
): Setting<T | undefined> {
  return { text, convert, neededBy, isOptional: true };
}

const variableOf = (key: string): string => key.replace(/[.-]/g, "_").toUpperCase();

const own = (source: Properties, key: string): string | undefined =>
  source && Object.hasOwn(source, key) ? source[key]?.toString() : undefined;

/** Reads and converts every setting, and throws one error with all that is wrong. */
export function readSettings<Beans, Values>(
  container: Container<Beans>,
  options: { readonly properties?: Properties } | undefined,
  settings: { readonly [Name in keyof Values]: Setting<Values[Name]> },
): Values {
  const variables = (globalThis as { process?: { env?: Properties } }).process?.env;
  const lookUp = (key: string): string | undefined =>
    own(options?.properties, key) ?? own(variables, key) ?? own(variables, variableOf(key));
  const values: Record<string, unknown> = Object.create(null);
  const faults: string[] = [];

  for (const [name, { text, convert, neededBy, isOptional }] of Object.entries<Setting<unknown>>(settings)) {
    // No bean is defined yet, so those that are there are overrides, which need no setting.
    const askers = neededBy.filter((bean) => !(bean in (container.beans as object))).join(", ");
    if (!askers) continue;
    const missing: string[] = [];
    const filled = fillTemplate(parseTemplate(text), lookUp, missing);
    try {
      if (missing.length === 0) values[name] = convert(filled);
    } catch (error) {
      // The value may be a secret, so it is not shown.
      faults.push(`The value of ${text} is wrong: ${(error as Error).message} (needed by ${askers}).`);
    }
    for (const key of isOptional ? [] : missing)
      faults.push(
        `${key} is not set (needed by ${askers}). Pass it in \`properties\`, or set ${variableOf(key)}.`,
      );
  }
  if (faults.length > 0) throw new ContextError(["The settings are wrong:", ...faults].join("\n  "));
  return values as Values;
}
