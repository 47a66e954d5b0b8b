import { readFields, writeFields, type Apply, type Fields } from "../binding/binders.js";
import { KeyIndex } from "../binding/bindings.js";
import { unknownKeys } from "../binding/unknown-keys.js";
import type { Syntax } from "../placeholders.js";
import type { PropertyLookup } from "../property-source.js";
import type { Reading } from "../reading.js";
import type { Setting } from "../settings.js";
import { VARIABLES, type Sources } from "../sources.js";

/** The sources as a `PropertyPlaceholderConfigurer` ranks them. Options and arguments stay on top. */
export function placeholderSources(
  sources: Sources,
  { variables, ...syntax }: Syntax & { readonly variables: "never" | "fallback" | "override" },
  files: readonly PropertyLookup[] = [],
): Sources {
  const at = sources.list.findIndex(({ name }) => name === VARIABLES);
  const when = (mode: string): PropertyLookup[] => (variables === mode ? [sources.list[at]!] : []);
  const rest = sources.list.slice(at).filter(({ name }) => name !== VARIABLES);
  const list = [...sources.list.slice(0, at), ...when("override"), ...files, ...rest, ...when("fallback")];
  return { ...sources, syntax, list };
}

/** A setting that a configurer's sources answer. */
export function using<T>(sources: Sources, { read, neededBy }: Setting<T>): Setting<T> {
  return { read: (reading) => read({ ...reading, sources }), neededBy };
}

/** The setting of all `PropertyOverrideConfigurer`s. Its value writes a bean's overrides into it. */
export function propertyOverrides(
  files: readonly PropertyLookup[],
  beans: readonly (readonly [names: readonly string[], fields: Fields])[],
): Setting<(name: string, bean: object) => void> {
  const read = (reading: Reading): ((name: string, bean: object) => void) => {
    const index = new KeyIndex(files);
    const found = new Map<string, Map<string, Apply>[]>();
    for (const [names, fields] of beans) {
      const cursors = names.map((name) => index.cursorAt(reading, name));
      const rank = ({ source }: { source: PropertyLookup }): number => files.indexOf(source);
      const nodes = cursors.flatMap((cursor) => cursor.nodes).sort((left, right) => rank(left) - rank(right));
      found.set(names[0]!, [
        ...(found.get(names[0]!) ?? []),
        readFields({ ...cursors[0]!, nodes }, fields, "patch"),
      ]);
    }
    unknownKeys(index.roots, index.known, new Set()).forEach(reading.fault);
    return (name, bean) => found.get(name)?.forEach((fields) => writeFields(bean, fields));
  };
  return { read, neededBy: ["PropertyOverrideConfigurer"] };
}
