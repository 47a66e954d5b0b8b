import type { Container } from "../core/container.js";
import type { AnyClass } from "../core/decorator.js";
import { ContextError } from "../core/errors.js";
import { isThenable, rejection } from "../core/promises.js";
import { reportError, type Handlers } from "../core/report.js";
import { reentryOf } from "../factory/reentry.js";
import {
  ContextClosedEvent,
  ContextRefreshedEvent,
  ContextStartedEvent,
  ContextStoppedEvent,
} from "./context-events.js";
import type { ApplicationEventPublisher } from "./publisher.js";
import { Routes, type Listener } from "./routes.js";

/** What every publication that had nothing to wait for returns. */
const DONE = /* @__PURE__ */ Promise.resolve();

class ClosedError extends ContextError {}

const isObject = (value: unknown): value is object =>
  (typeof value === "object" && value !== null) || typeof value === "function";

/** One context's listeners, and the delivery of events to them. */
export class EventMulticaster<Beans = Record<string, unknown>> {
  /** What beans are handed. */
  readonly publisher: ApplicationEventPublisher = { publishEvent: (event) => this.#publish(event) };
  readonly #container: Container;
  readonly #routes = new Routes();
  /** Events of the start-up whose listeners were not built yet. */
  readonly #held: object[] = [];
  #state: "starting" | "open" | "closed" = "starting";

  constructor(container: Container<Beans>) {
    const { context, closers } = (this.#container = container as Container);
    Object.assign(context, this.publisher);
    container.announce = (moment) =>
      this.#publish(
        moment === "started" ? new ContextStartedEvent(context) : new ContextStoppedEvent(context),
      );
    closers.unshift(() => (this.#state = "closed"));
  }

  /** Adds a listener after those so far. It is called before any bean is defined. */
  listen(bean: keyof Beans & string, classes: readonly AnyClass[], hear: (event: never) => unknown): void {
    // Only a stand-in is there this early, and it gets no callbacks.
    if (!(bean in this.#container.beans)) this.#routes.add({ bean, classes, hear });
  }

  /** As `listen`, for a bean that is built on demand and asynchronously. */
  listenAsync<Name extends keyof Beans & string>(
    name: Name,
    classes: readonly AnyClass[],
    hear: (bean: Beans[Name], event: never) => unknown,
  ): void {
    const { context } = this.#container;
    this.listen(name, classes, async (event) =>
      hear((await context.getBeanAsync<string>(name)) as never, event),
    );
  }

  /** Passes every event on to the parent context, after this one's listeners. */
  forwardTo(parent: ApplicationEventPublisher): void {
    this.#routes.add({ classes: [], hear: (event) => pending(parent.publishEvent(event)) });
  }

  /** Publishes what a listener has returned: an event, a list of events, or a promise of either. */
  relay(result: unknown): unknown {
    if (isThenable(result)) return result.then((value) => this.relay(value));
    const events = [result].flat().filter(isObject);
    const steps = events.map((event) => ({ classes: [], hear: () => pending(this.#publish(event)) }));
    return pending(deliver(steps, events));
  }

  /** Ends the start-up: delivers what was held, and then `ContextRefreshedEvent`. */
  async refresh(handlers: Handlers | undefined): Promise<void> {
    const { context, closers } = this.#container;
    const reentry = reentryOf(this.#container);
    this.#state = "open";
    for (const event of [...this.#held.splice(0), new ContextRefreshedEvent(context)])
      for (const listener of this.#routes.of(event)) await this.#hearAtStart(listener, event);

    closers.push(async (failure) => {
      try {
        if (!failure) await reentry.run(() => this.#publish(new ContextClosedEvent(context)));
      } catch (cause) {
        // A parent may be closed before its child.
        if (cause instanceof ClosedError) return;
        reportError(
          handlers,
          new ContextError(`A listener of ContextClosedEvent failed: ${reasonOf(cause)}`, { cause }),
        );
      }
    });
  }

  #publish(event: object): Promise<void> {
    return this.#state === "open" && isObject(event)
      ? deliver(this.#routes.of(event), event)
      : this.#publishWithCare(event);
  }

  #publishWithCare(event: object): Promise<void> {
    if (this.#state === "closed") return Promise.reject(new ClosedError("The context is closed."));
    if (!isObject(event))
      return Promise.reject(
        new ContextError("An event must be an object, because its class selects the listeners."),
      );

    const route = this.#routes.of(event);
    if (this.#held.length === 0 && route.every((listener) => this.#isBuilt(listener)))
      return deliver(route, event);
    // The listener may be waiting for the very bean that publishes, so the publisher must not wait for it.
    this.#held.push(event);
    return DONE;
  }

  #isBuilt({ bean }: Listener): boolean {
    return (
      bean === undefined || "value" in (Object.getOwnPropertyDescriptor(this.#container.beans, bean) ?? {})
    );
  }

  async #hearAtStart({ bean, hear }: Listener, event: object): Promise<void> {
    try {
      await hear(event as never);
    } catch (cause) {
      throw bean === undefined
        ? new ContextError(`A listener in the parent context failed: ${reasonOf(cause)}`, { cause })
        : this.#container.failure([bean], cause);
    }
  }
}

const reasonOf = (cause: unknown): string => (cause instanceof Error ? cause.message : String(cause));

/** Nothing where a publication is over already, so that the next listener need not wait a turn. */
const pending = (publication: Promise<void>): Promise<void> | undefined =>
  publication === DONE ? undefined : publication;

function deliver(route: readonly Listener[], event: object): Promise<void> {
  try {
    for (let index = 0; index < route.length; index++) {
      const result = route[index]!.hear(event as never);
      if (result !== undefined && isThenable(result))
        return deliverAfter(result, route.slice(index + 1), event);
    }
    return DONE;
  } catch (error) {
    return rejection(error);
  }
}

async function deliverAfter(
  first: PromiseLike<unknown>,
  rest: readonly Listener[],
  event: object,
): Promise<void> {
  await first;
  for (const { hear } of rest) {
    const result = hear(event as never);
    if (isThenable(result)) await result;
  }
}
