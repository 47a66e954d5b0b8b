import { ContextError } from "../core/errors.js";
import type { WebRoute } from "./exchange.js";
import { bySpecificity, matchPattern, type PathPattern } from "./pattern.js";

interface Routable extends WebRoute {
  readonly parsed: PathPattern;
  readonly label: string;
}

const NO_VARIABLES = Object.freeze({});

/** Throws a `URIError` for a broken escape. */
const partsOf = (path: string): string[] =>
  path
    .split("/")
    .slice(1)
    .map((part) => (part.includes("%") ? decodeURIComponent(part) : part));

/** Finds the most specific route for a request. */
export class Router<Route extends Routable> {
  #routes: Route[] = [];
  #isSorted = true;
  readonly #byShape = new Map<string, Route>();

  add(route: Route): void {
    const key = `${route.method} ${route.parsed.shape}`;
    const rival = this.#byShape.get(key);
    if (rival)
      throw new ContextError(
        `${rival.label} and ${route.label} both map ${route.method} ${route.pattern}. Change a path, or activate only one of them.`,
      );
    this.#byShape.set(key, route);
    this.#routes.push(route);
    this.#isSorted = false;
  }

  get routes(): readonly Route[] {
    const rank = ({ method }: Route): number => (method === "HEAD" ? 0 : 1);
    if (!this.#isSorted)
      this.#routes.sort(
        (left, right) => bySpecificity(left.parsed, right.parsed) || rank(left) - rank(right),
      );
    this.#isSorted = true;
    return this.#routes;
  }

  find(method: string, path: string): [Route, Record<string, string>] | undefined {
    const exact = this.#byShape.get(`${method} ${path}`);
    if (exact?.parsed.score === 0 && exact.parsed.rest === undefined) return [exact, NO_VARIABLES];
    const parts = partsOf(path);
    for (const route of this.routes) {
      if (route.method !== method && !(method === "HEAD" && route.method === "GET")) continue;
      const variables = matchPattern(route.parsed, parts);
      if (variables) return [route, variables];
    }
    return undefined;
  }

  /** The methods that a path has. None if no route has the path. */
  allowed(path: string): string[] {
    const parts = partsOf(path);
    const methods = this.routes
      .filter(({ parsed }) => matchPattern(parsed, parts))
      .flatMap(({ method }) => (method === "GET" ? [method, "HEAD", "OPTIONS"] : [method, "OPTIONS"]));
    return [...new Set(methods)].sort();
  }
}
