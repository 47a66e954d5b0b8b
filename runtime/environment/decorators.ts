import { decoratorFactory, type DecoratorFactory } from "../core/decorator.js";

/** Asks for a setting, converted to `T`: `Value<"${shop.cents:499}", number>`. To the type checker it is just `T`. */
export type Value<_Text extends string, T = string> = T;

/** Injects a setting into a field or setter, converted to the declared type. */
export const Value: DecoratorFactory<"Value", [text: string]> = decoratorFactory;
