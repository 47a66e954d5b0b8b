const REST = /^(\*\*|\{\*.*\})$/;
const PLAIN = /^[\p{L}\p{N}._~@-]*$/u;

/**
 * Fastify URLs that cover a pattern. A segment that is more than plain text becomes a parameter, so they
 * may cover more: the pattern itself has the last word.
 */
export function urlsOf(pattern: string): string[] {
  let url = "";
  for (const [index, segment] of segmentsOf(pattern).entries()) {
    if (REST.test(segment)) return [url || "/", `${url}/*`];
    url += PLAIN.test(segment) ? `/${segment}` : `/:segment${index + 1}`;
  }
  return [url || "/"];
}

/** A slash within braces belongs to a regular expression. */
function segmentsOf(pattern: string): string[] {
  const segments = [""];
  let depth = 0;
  for (const [token] of pattern.slice(1).matchAll(/\\?[^]/g)) {
    if (token === "{") depth++;
    if (token === "}") depth--;
    if (token === "/" && depth === 0) segments.push("");
    else segments[segments.length - 1] += token;
  }
  return segments;
}

/** Takes a prefix of `count` segments off a path. They are counted, since a prefix may hold parameters. */
export function withoutSegments(path: string, count: number): string {
  let start = 0;
  for (let left = count; left > 0 && start >= 0; left--) start = path.indexOf("/", start + 1);
  return start < 0 ? "/" : path.slice(start);
}
