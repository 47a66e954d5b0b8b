import type { AnyClass } from "../core/decorator.js";
import type { ExceptionHandlerDefinition } from "./definitions.js";
import { ResponseStatusException } from "./errors.js";
import { Handler } from "./handler.js";

const MAX_CAUSES = 10;

/** How many steps lead from an error to a class. */
function distanceTo(error: unknown, { prototype }: AnyClass): number {
  let steps = 0;
  for (let owner = error; typeof owner === "object" && owner; owner = Object.getPrototypeOf(owner), steps++)
    if (owner === prototype) return steps;
  return Infinity;
}

function closest<T>(error: unknown, rows: readonly (readonly [AnyClass | undefined, T])[]): T | undefined {
  let [best, least]: [T | undefined, number] = [undefined, Infinity];
  for (const [type, value] of rows) {
    const distance = type ? distanceTo(error, type) : Number.MAX_VALUE;
    if (distance < least) [best, least] = [value, distance];
  }
  return best;
}

/** The `@ExceptionHandler` methods, and the error classes that have a `@ResponseStatus`. */
export class ExceptionHandlers {
  /** In their order. */
  readonly advice: string[] = [];
  readonly statuses: (readonly [AnyClass, number])[] = [];
  readonly #byBean = new Map<string, (readonly [AnyClass | undefined, Handler])[]>();

  add(definition: ExceptionHandlerDefinition, configurers: readonly string[]): void {
    const { bean, errors } = definition;
    const handler = new Handler(definition, configurers);
    const rows = (errors.length > 0 ? errors : [undefined]).map((type) => [type, handler] as const);
    this.#byBean.set(bean, [...(this.#byBean.get(bean) ?? []), ...rows]);
  }

  /** The controller's own come first. Within a bean, the closest class wins, and then a cause counts. */
  find(controller: string, error: unknown): [Handler, unknown] | undefined {
    for (const bean of [controller, ...this.advice]) {
      const rows = this.#byBean.get(bean) ?? [];
      let cause = error;
      for (let depth = 0; depth < MAX_CAUSES; depth++) {
        const handler = closest(cause, rows);
        if (handler) return [handler, cause];
        if (!(cause instanceof Error) || (cause = cause.cause) === undefined) break;
      }
    }
    return undefined;
  }

  /** The answer that an error has by itself, if it is meant for the client. */
  statusOf(error: unknown): ResponseStatusException | undefined {
    if (error instanceof ResponseStatusException) return error;
    const status = closest(error, this.statuses);
    return status === undefined ? undefined : new ResponseStatusException(status);
  }
}
