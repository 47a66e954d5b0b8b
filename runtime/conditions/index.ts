import {
  decoratorFactory,
  type AnyClass,
  type DecoratorFactory,
  type ClassMarker,
  classMarker,
} from "../core/decorator.js";
import type { Environment } from "../environment/index.js";

/** What a `Condition` may look at. No bean exists yet. */
export interface ConditionContext {
  readonly environment: Environment;
}

/** Decides at start-up whether a bean exists. The wiring makes one with `new`, and no arguments. */
export interface Condition {
  matches(context: ConditionContext): boolean;
}

/** Options of `@ConditionalOnProperty`. */
export interface PropertyCondition {
  /** The key, or several that must all match. */
  readonly name: string | readonly string[];
  /** Put before each key, with a dot. */
  readonly prefix?: string;
  /** The value to have, in any letter case. Without it, any value matches but `false`, `off`, `no` and `0`. */
  readonly havingValue?: string;
  /** Whether an absent key matches. */
  readonly matchIfMissing?: boolean;
}

/** Keeps the bean only if one of these holds: `"dev"`, `"!prod"`, `"eu & (dev | test)"`. */
export const Profile: DecoratorFactory<"Profile", (string | readonly string[])[]> = decoratorFactory;

/** Keeps the bean only if all of these conditions match. */
export const Conditional: DecoratorFactory<"Conditional", (new () => Condition)[]> = decoratorFactory;

/** Keeps the bean only if a property is set, or has a given value. */
export const ConditionalOnProperty: DecoratorFactory<
  "ConditionalOnProperty",
  [nameOrOptions: string | PropertyCondition, options?: Omit<PropertyCondition, "name">]
> = decoratorFactory;

/** Keeps the bean only if no other has its type, or else has one of these classes or names. */
export const ConditionalOnMissingBean: ClassMarker<"ConditionalOnMissingBean"> = classMarker;

/** Keeps the bean only if there are beans of all these classes or names. */
export const ConditionalOnBean: DecoratorFactory<"ConditionalOnBean", (AnyClass | string)[]> =
  decoratorFactory;
