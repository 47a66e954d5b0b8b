import type { BeanNamed } from "../core/container.js";
import type { Provider } from "../core/injection.js";
import type { Build } from "./build.js";

/** A value put together from several beans, or from none. */
export interface Group<Beans, T> {
  readonly names: readonly (keyof Beans & string)[];
  combine(beans: unknown[], build: Build): T;
}

/** What a step asks for: a bean by name, a group, or nothing where an optional bean is absent. */
export type Need<Beans = Record<string, unknown>> = string | Group<Beans, unknown> | undefined;

/** The value that a need delivers. */
export type Delivered<Beans, N> = N extends string
  ? BeanNamed<Beans, N>
  : N extends { combine(beans: unknown[], build: Build): infer T }
    ? T
    : undefined;

export type AllDelivered<Beans, Needs> = { -readonly [Index in keyof Needs]: Delivered<Beans, Needs[Index]> };

export function namesIn(need: Need): readonly string[] {
  return need === undefined ? [] : typeof need === "string" ? [need] : need.names;
}

/** Hands out `beans`, which holds one for each of the needs' names, to the needs. */
export function deliver(needs: readonly Need[], beans: unknown[], build: Build): unknown[] {
  let next = 0;
  return needs.map((need) =>
    typeof need === "object"
      ? need.combine(beans.slice(next, (next += need.names.length)), build)
      : need === undefined
        ? need
        : beans[next++],
  );
}

/** The groups that a wiring can ask for, typed by its beans. */
export class Groups<Beans> {
  listOf<Name extends string>(names: readonly Name[]): Group<Beans, BeanNamed<Beans, Name>[]> {
    return { names: names as never, combine: (beans) => beans as BeanNamed<Beans, Name>[] };
  }

  setOf<Name extends string>(names: readonly Name[]): Group<Beans, Set<BeanNamed<Beans, Name>>> {
    return { names: names as never, combine: (beans) => new Set(beans as BeanNamed<Beans, Name>[]) };
  }

  mapOf<Name extends string>(names: readonly Name[]): Group<Beans, Map<string, BeanNamed<Beans, Name>>> {
    return {
      names: names as never,
      combine: (beans) => new Map(names.map((name, index) => [name, beans[index] as BeanNamed<Beans, Name>])),
    };
  }

  /** A provider, where there is a bean to provide. */
  optionalProviderOf<const Name extends string>(
    name: Name | undefined,
  ): Group<Beans, Provider<BeanNamed<Beans, Name>>> | undefined {
    return name === undefined ? name : (this.providerOf(name) as never);
  }

  /** `absent` is what `get()` returns in place of `undefined`. */
  providerOf<const N extends Need<Beans>, Absent extends null | undefined = undefined>(
    need: N,
    absent?: Absent,
  ): Group<
    Beans,
    Provider<undefined extends N ? Exclude<Delivered<Beans, N>, undefined> | Absent : Delivered<Beans, N>>
  > {
    const names = namesIn(need as Need);
    return {
      names: [],
      combine: (_, owner) => {
        const { scheduler, frame } = owner;
        const valueOf = (beans: unknown[]): never =>
          (deliver([need as Need], beans, owner)[0] ?? absent) as never;
        return {
          get: () => valueOf(names.map((name) => scheduler.get(name, frame))),
          getAsync: async () => valueOf(await scheduler.getAllAsync(names, frame, owner)),
        };
      },
    };
  }
}
