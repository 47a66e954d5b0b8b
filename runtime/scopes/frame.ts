import type { Build } from "../factory/build.js";
import type { Scope } from "./index.js";
import type { Scopes } from "./scopes.js";

/** What all scopes of one name share. */
export interface Kind {
  readonly name: string;
  /** Lower for a scope that lives longer. */
  readonly rank: number;
  /** How many of its beans are kept in slots. */
  size: number;
  /** The user's bean that keeps this scope's beans, if it is not opened by name. */
  keeper: (() => Scope) | undefined;
}

const ENDED = Promise.resolve();
const NO_SLOTS: unknown[] = [undefined];

/** Where the bean factory keeps the builds of one scope. */
class ScopeHome extends Map<string, Build> {
  readonly destroyers: (() => unknown)[] = [];

  constructor(readonly frame: Frame) {
    super();
  }

  onEnd(destroy: () => unknown): void {
    this.destroyers.push(destroy);
    this.frame.scopes.toEnd.add(this.frame);
  }

  unfinished(): Build | undefined {
    for (const build of this.values()) if (build.state === "open") return build;
    return undefined;
  }
}

/** One open scope. Fields are declared and then assigned, since V8 runs field initialisers as a call of their own. */
export class Frame {
  declare readonly scopes: Scopes;
  declare readonly kind: Kind;
  declare readonly enclosing: Frame | undefined;
  /** The same scope in the parent context. */
  declare readonly upper: Frame | undefined;
  declare readonly beans: Record<string, unknown>;
  /** The beans that one call makes. */
  declare slots: unknown[];
  declare private builds: ScopeHome | undefined;
  declare private closing: Promise<void> | undefined;

  constructor(scopes: Scopes, kind: Kind, enclosing: Frame | undefined, upper: Frame | undefined) {
    this.scopes = scopes;
    this.kind = kind;
    this.enclosing = enclosing;
    this.upper = upper;
    this.beans = new scopes.View(this);
    // V8 allocates a literal in line, and needs no change of its element kind later.
    this.slots = kind.size <= 4 ? [undefined, undefined, undefined, undefined] : new Array(kind.size);
    this.builds = undefined;
    this.closing = undefined;
  }

  get name(): string {
    return this.kind.name;
  }

  get hasEnded(): boolean {
    return this.slots === NO_SLOTS;
  }

  get home(): ScopeHome {
    return (this.builds ??= new ScopeHome(this));
  }

  getBean(key: never, type: never): unknown {
    return this.enter(() => this.scopes.container.context.getBean(key, type));
  }

  getBeanAsync(key: never, type: never): Promise<unknown> {
    return this.enter(() => this.scopes.container.context.getBeanAsync(key, type));
  }

  run<T>(code: () => T): T {
    for (let scopes: Scopes | undefined = this.scopes; scopes; scopes = scopes.parent)
      scopes.current.followAwaits();
    return this.enter(code);
  }

  /** As `run`, but does not turn async storage on. */
  enter<T>(code: () => T): T {
    const { upper } = this;
    return this.scopes.current.run(this, upper ? () => upper.enter(code) : code);
  }

  close(): Promise<void> {
    if (this.builds?.destroyers.length || this.builds?.unfinished() || this.upper || this.closing)
      return (this.closing ??= this.destroy());
    this.slots = NO_SLOTS;
    this.builds = undefined;
    return ENDED;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  private async destroy(): Promise<void> {
    // A destroy method may call close() itself, so none runs until `closing` is set.
    await undefined;
    const { home } = this;
    while (home.unfinished() || home.destroyers.length > 0)
      await (home.unfinished()?.settled() ?? this.enter(home.destroyers.pop()!));
    this.slots = NO_SLOTS;
    this.builds = undefined;
    this.scopes.toEnd.delete(this);
    await this.upper?.close();
  }
}
