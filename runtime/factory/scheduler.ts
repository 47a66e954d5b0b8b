import type { Container } from "../core/container.js";
import { ContextError } from "../core/errors.js";
import { Askers } from "./askers.js";
import { Build } from "./build.js";
import { loopError, requestChain, runnableBehind, waitChain, waitOrBreakCycle } from "./loops.js";
import { deliver, namesIn } from "./needs.js";
import type { Home, Recipe, Step } from "./recipe.js";

/**
 * Runs recipes. It goes depth first and synchronously as far as it can, which gives Spring's order;
 * a build that must wait is set aside while the others go on. It keeps its own stack, so a long
 * chain of beans cannot overflow the call stack.
 */
export class Scheduler {
  readonly recipes = new Map<string, Recipe>();
  readonly singletons: Home = new Map();
  readonly open = new Set<Build>();
  /** Once set, no singleton is constructed any more. */
  haltedBy: ContextError | undefined;
  readonly #askers = new Askers<Build>();

  constructor(readonly container: Container) {}

  /** Whether the running code is the constructor or a callback of a bean that is being built. */
  isInBuild(): boolean {
    return this.#askers.current()?.isInUserCode === true;
  }

  get(name: string, frame?: unknown): unknown {
    const build = this.request(name, frame, this.#askers.current());
    if (!build) return this.container.beans[name];
    if (build.state !== "open") return resultOf(build);
    throw new ContextError(
      `Bean "${name}" is not ready: it is built asynchronously, or waits for a bean that is still being built. ` +
        "Use getBeanAsync or Provider.getAsync.",
    );
  }

  /** The beans come in an array, so that one with a `then` is not taken for a promise. */
  async getAllAsync(names: readonly string[], frame?: unknown, owner?: Build): Promise<unknown[]> {
    const asker = this.#askers.current(owner);
    // A synchronous callback cannot wait for the answer, so it may finish first and close no loop.
    if (asker?.isInUserCode) await undefined;
    const builds = names.map((name) => this.request(name, frame, asker));
    for (const build of builds) await build?.settled();
    return builds.map((build, index) => (build ? resultOf(build) : this.container.beans[names[index]!]));
  }

  /** Finds or starts the build of a bean, and takes it as far as it goes. A plain bean has none. */
  request(name: string, frame?: unknown, caller?: Build): Build | undefined {
    const recipe = this.recipes.get(name);
    if (!recipe) return undefined;
    const home = recipe.homeIn(frame);
    const existing = home?.get(name);
    if (existing?.state === "done") return existing;

    const asker = caller?.isInUserCode ? caller : undefined;
    const loop =
      asker && (existing ? waitChain(existing, asker) : home ? undefined : requestChain(name, asker));
    if (loop) throw loopError(loop);
    const build = existing ?? this.#begin(recipe, home, frame, asker, true);
    asker?.waitFor(build);
    if (existing) this.#hurry(existing);
    else this.#run(build);
    return build;
  }

  /** One promise can release many builds at once. Those that `wanted` is waiting for go ahead of the queue. */
  #hurry(wanted: Build): void {
    for (let build; (build = runnableBehind(wanted));) {
      build.isScheduled = false;
      this.#run(build);
    }
  }

  #begin(
    recipe: Recipe,
    home: Home | undefined,
    frame: unknown,
    requester: Build | undefined,
    isLookup: boolean,
  ): Build {
    // A singleton outlives the scope that it happens to be built in, so it must not hold on to it.
    const build = new Build(
      this,
      recipe,
      home,
      home === this.singletons ? undefined : frame,
      requester,
      isLookup,
    );
    home?.set(recipe.name, build);
    this.open.add(build);
    return build;
  }

  #run(first: Build): void {
    const stack: Build[] = [];
    const schedule = (build: Build): void => {
      if (build.isScheduled || build.isInUserCode) return;
      build.isScheduled = true;
      stack.push(build);
    };
    schedule(first);
    for (let build; (build = stack.at(-1));) {
      const depth = stack.length;
      let next: Build[] = [];
      try {
        next = this.#advance(build);
      } catch (cause) {
        this.#fail(build, cause);
      }
      next.reverse().forEach(schedule);
      if (stack.length === depth) stack.pop()!.isScheduled = false;
    }
  }

  /** Runs a build's steps until it ends, waits, or has other builds to run first, which it returns. */
  #advance(build: Build): Build[] {
    while (build.state === "open" && !build.isInUserCode) {
      const step = build.recipe.steps[build.stepIndex];
      if (!step) return this.#finish(build);
      const names = (build.names ??= step.needs.flatMap(namesIn));
      while (build.inputs.length < names.length) {
        const first = this.#gather(build, names[build.inputs.length]!).filter((other) => !other.isScheduled);
        if (first.length > 0) return first;
      }
      if (build.waitsFor.size > 0) break;
      this.#perform(build, step);
    }
    return [];
  }

  #gather(build: Build, name: string): Build[] {
    const recipe = this.recipes.get(name);
    if (!recipe) {
      build.inputs.push({ bean: this.#call(build, () => this.container.beans[name]) });
      return [];
    }
    const home = recipe.homeIn(build.frame);
    const existing = home?.get(name);
    const target = existing ?? this.#begin(recipe, home, build.frame, build, false);
    build.inputs.push(target);
    if (home && home === build.home) target.dependants.push(build);
    if (existing)
      return existing.state === "open"
        ? waitOrBreakCycle(build, existing).filter((other) => other.waitsFor.size === 0)
        : [];
    build.waitFor(target);
    return [target];
  }

  #perform(build: Build, step: Step): void {
    if (this.haltedBy && !build.isConstructed && build.home === this.singletons) throw this.haltedBy;
    const values = deliver(
      step.needs,
      build.inputs.map((input) => input.bean),
      build,
    );
    const run = (): unknown => step.run(build, values);
    const complete = (result: unknown): void => {
      if (step.yieldsBean) build.bean = result;
      build.isConstructed ||= step.yieldsBean === true;
      build.stepIndex++;
      build.names = undefined;
      build.inputs = [];
    };
    if (!step.isAsync) return complete(this.#call(build, run));

    build.isInUserCode = true;
    this.#askers.callAsync(build, run).then(
      (result) => {
        leaveUserCode(build);
        complete(result);
        this.#run(build);
      },
      (cause: unknown) => {
        leaveUserCode(build);
        this.#fail(build, cause);
      },
    );
  }

  #call(build: Build, code: () => unknown): unknown {
    const waitedFor = build.waitsFor.size > 0 ? [...build.waitsFor] : [];
    build.isInUserCode = true;
    try {
      return this.#askers.call(build, code);
    } finally {
      leaveUserCode(build);
      for (const target of waitedFor) if (target.state === "open") build.waitFor(target);
    }
  }

  #finish(build: Build): Build[] {
    const { name } = build.recipe;
    if (build.home === this.singletons && this.singletons.get(name) === build) {
      Object.defineProperty(this.container.beans, name, { value: build.bean, writable: true });
    }
    return this.#settle(build, "done").filter((waiter) => waiter.waitsFor.size === 0);
  }

  #fail(first: Build, cause: unknown): void {
    const path: string[] = [];
    for (let link: Build | undefined = first; link; link = link.isLookup ? undefined : link.requester) {
      path.push(link.recipe.name);
    }
    const error = this.container.failure(path.reverse(), cause);
    const failed = new Set([first]);
    for (const build of failed) {
      if (build.state === "open") {
        build.error = error;
        // A waiter in its own code hears of the failure from its call, and may catch it.
        for (const waiter of this.#settle(build, "failed")) if (!waiter.isInUserCode) failed.add(waiter);
      }
      // In a cycle others took this bean early. They are forgotten too, so that a retry starts afresh.
      for (const dependant of build.dependants) if (!dependant.isInUserCode) failed.add(dependant);
      if (build.home?.get(build.recipe.name) === build) this.#forget(build);
    }
  }

  #forget({ home, recipe: { name } }: Build): void {
    home!.delete(name);
    if (home === this.singletons)
      Object.defineProperty(this.container.beans, name, { get: () => this.get(name) });
  }

  #settle(build: Build, state: "done" | "failed"): Build[] {
    const waiters = [...build.waiters];
    for (const waiter of waiters) waiter.stopWaitingFor(build);
    leaveUserCode(build);
    build.state = state;
    build.requester = undefined;
    this.open.delete(build);
    for (const notify of build.onSettled.splice(0)) notify();
    return waiters;
  }
}

/** What the bean's code asked for and did not wait for no longer holds the build up. */
function leaveUserCode(build: Build): void {
  build.isInUserCode = false;
  for (const target of build.waitsFor) build.stopWaitingFor(target);
}

function resultOf(build: Build): unknown {
  if (build.error) throw build.error;
  return build.bean;
}
