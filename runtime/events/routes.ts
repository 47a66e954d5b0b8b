import type { AnyClass } from "../core/decorator.js";

export interface Listener {
  /** Absent for the parent context. */
  readonly bean?: string;
  /** Empty for a listener that hears every event. */
  readonly classes: readonly AnyClass[];
  readonly hear: (event: never) => unknown;
}

/** Finds an event's listeners, once for each class of event. */
export class Routes {
  readonly #listeners: Listener[] = [];
  #byPrototype = new WeakMap<object, readonly Listener[]>();
  // Events of one class tend to come in runs, and a comparison is quicker than the map.
  #lastPrototype: object | undefined;
  #lastRoute: readonly Listener[] = [];

  add(listener: Listener): void {
    this.#listeners.push(listener);
    this.#byPrototype = new WeakMap();
    this.#lastPrototype = undefined;
  }

  of(event: object): readonly Listener[] {
    const prototype = (Object.getPrototypeOf(event) as object | null) ?? Object.prototype;
    if (prototype !== this.#lastPrototype) {
      this.#lastRoute = this.#byPrototype.get(prototype) ?? this.#find(event, prototype);
      this.#lastPrototype = prototype;
    }
    return this.#lastRoute;
  }

  #find(event: object, prototype: object): readonly Listener[] {
    const route = this.#listeners.filter(
      ({ classes }) => classes.length === 0 || classes.some((type) => event instanceof type),
    );
    this.#byPrototype.set(prototype, route);
    return route;
  }
}
