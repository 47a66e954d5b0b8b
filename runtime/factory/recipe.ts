import type { Build } from "./build.js";
import type { AllDelivered, Need } from "./needs.js";

/** Where finished and unfinished builds are kept, so that each is built once. */
export interface Home extends Map<string, Build> {
  /** In a scope's home: takes what destroys a bean when the scope ends. They run last to first, and do not throw. */
  onEnd?(destroy: () => unknown, build: Build): void;
}

/** One piece of a bean's making. It runs when all that it needs is ready. */
export interface Step {
  readonly needs: readonly Need[];
  run(build: Build, values: unknown[]): unknown;
  /** The step's result becomes the bean. */
  readonly yieldsBean?: boolean;
  /** The step's result is awaited. Nothing else is, whatever `then` it has. */
  readonly isAsync?: boolean;
}

/** How one bean is made, as a chain of steps. */
export class Recipe<Beans = Record<string, unknown>, T = unknown> {
  constructor(
    readonly name: string,
    readonly steps: Step[],
    /** The home in a given scope frame. A prototype has none. */
    public homeIn: (frame: unknown) => Home | undefined,
  ) {}

  /** Makes a new object for every injection and lookup. */
  prototype(): this {
    this.homeIn = () => undefined;
    return this;
  }

  /** Has these beans ready before anything else is done. */
  dependsOn(...needs: Need<Beans>[]): this {
    this.steps.unshift({ needs: needs as Need[], run: () => {} });
    return this;
  }

  /** Hands beans to the constructed bean. */
  inject<const Needs extends readonly Need<Beans>[]>(
    needs: Needs,
    run: (bean: T, ...values: AllDelivered<Beans, Needs>) => unknown,
  ): this {
    return this.add({
      needs: needs as readonly Need[],
      run: (build, values) => run(build.bean as T, ...(values as never)),
    });
  }

  /** As `inject`, for a method that returns a promise. */
  injectAsync<const Needs extends readonly Need<Beans>[]>(
    needs: Needs,
    run: (bean: T, ...values: AllDelivered<Beans, Needs>) => unknown,
  ): this {
    this.inject(needs, run);
    return this.add({ ...this.steps.pop()!, isAsync: true });
  }

  /** Calls back the injected bean. */
  init(run: (bean: T) => unknown): this {
    return this.inject([], run);
  }

  /** As `init`, for a method that returns a promise. */
  initAsync(run: (bean: T) => unknown): this {
    return this.injectAsync([], run);
  }

  /** Adds a step that a feature has made. */
  add(step: Step): this {
    this.steps.push(step);
    return this;
  }
}
