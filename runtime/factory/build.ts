import type { BeanCreationError } from "../core/errors.js";
import type { Home, Recipe } from "./recipe.js";
import type { Scheduler } from "./scheduler.js";

/** One run through a recipe, and afterwards its result. */
export class Build {
  state: "open" | "done" | "failed" = "open";
  bean: unknown;
  /** The bean as it was constructed, once a post-processor has replaced it. */
  raw: unknown;
  error: BeanCreationError | undefined;
  isConstructed = false;
  /** The bean's own code is running, or its promise is pending. */
  isInUserCode = false;
  /** A run of the scheduler holds it, and will come back to it. */
  isScheduled = false;

  stepIndex = 0;
  /** The beans that the current step needs, and those of them that have been asked for. */
  names: readonly string[] | undefined;
  inputs: { readonly bean: unknown }[] = [];

  readonly waitsFor = new Set<Build>();
  readonly waiters = new Set<Build>();
  /** The builds in the same home that hold this bean. */
  readonly dependants: Build[] = [];
  readonly onSettled: (() => void)[] = [];

  constructor(
    readonly scheduler: Scheduler,
    readonly recipe: Recipe,
    readonly home: Home | undefined,
    /** The scope that the bean's own dependencies are looked up in. */
    readonly frame: unknown,
    /** The build that started this one. Dropped at the end, so that a bean keeps no stranger alive. */
    public requester: Build | undefined,
    /** The requester's code asked for it, rather than its recipe. */
    readonly isLookup: boolean,
  ) {}

  waitFor(target: Build): void {
    this.waitsFor.add(target);
    target.waiters.add(this);
  }

  stopWaitingFor(target: Build): void {
    this.waitsFor.delete(target);
    target.waiters.delete(this);
  }

  settled(): Promise<void> | undefined {
    return this.state === "open" ? new Promise((resolve) => this.onSettled.push(resolve)) : undefined;
  }
}
