export interface Placeholder {
  readonly key: string;
  readonly fallback: Template | undefined;
}

export type Template = readonly (string | Placeholder)[];

/** Splits a text into its literal parts and its `${key:default}` placeholders. Throws if one is malformed. */
export function parseTemplate(text: string): Template {
  const parts: (string | Placeholder)[] = [];
  let at = 0;
  for (let start; (start = text.indexOf("${", at)) >= 0;) {
    let end = start + 2;
    for (let depth = 1; end < text.length; end++) {
      depth += text[end] === "{" ? 1 : text[end] === "}" ? -1 : 0;
      if (depth === 0) break;
    }
    if (end >= text.length) throw new Error("a ${ has no closing }");
    const [key, ...rest] = text.slice(start + 2, end).split(":");
    if (!key?.trim()) throw new Error("a placeholder has no key");
    parts.push(text.slice(at, start), {
      key,
      fallback: rest.length > 0 ? parseTemplate(rest.join(":")) : undefined,
    });
    at = end + 1;
  }
  return [...parts, text.slice(at)];
}

/** Fills a template. Each key that has neither a value nor a default is added to `missing`. */
export function fillTemplate(
  template: Template,
  lookUp: (key: string) => string | undefined,
  missing: string[],
): string {
  const fill = ({ key, fallback }: Placeholder): string =>
    lookUp(key) ?? (fallback ? fillTemplate(fallback, lookUp, missing) : (missing.push(key), ""));
  return template.map((part) => (typeof part === "string" ? part : fill(part))).join("");
}
