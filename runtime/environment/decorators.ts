import { decoratorFactory, type DecoratorFactory } from "../core/decorator.js";

/** Asks for a setting, converted to `T`: `Value<"${shop.cents:499}", number>`. To the type checker it is just `T`. */
export type Value<_Text extends string, T = string> = T;

/** Injects a setting into a field or setter, converted to the declared type. */
export const Value: DecoratorFactory<"Value", [text: string]> = decoratorFactory;

/** How a settings file is read. */
export interface PropertySourceOptions {
  /** The file may be absent. Writing `optional:` before its path says the same. */
  readonly optional?: boolean;
  /** Spring's name for `optional`. */
  readonly ignoreResourceNotFound?: boolean;
  /** Needed only where the file's name does not tell. */
  readonly format?: "properties" | "yaml" | "json" | "env";
}

type Files = [location: string | readonly string[], options?: PropertySourceOptions];

/** Adds settings files, each with its `-profile` variants. A later file beats an earlier one. */
export const PropertySource: DecoratorFactory<"PropertySource", Files> = decoratorFactory;

/** Makes a class a bean, and fills it, or the result of a `@Bean` method, from the keys under a prefix. */
export const ConfigurationProperties: DecoratorFactory<"ConfigurationProperties", [prefix: string]> =
  decoratorFactory;

/** How placeholders are written and where their values come from. */
export interface PlaceholderOptions extends PropertySourceOptions {
  /** Files that only these placeholders see. */
  readonly locations?: string | readonly string[];
  readonly placeholderPrefix?: string;
  readonly placeholderSuffix?: string;
  /** Whether environment variables are never used, come after the files (the default), or before them. */
  readonly environmentVariables?: "never" | "fallback" | "override";
  /** Leaves a placeholder that has no value as it is written. */
  readonly ignoreUnresolvablePlaceholders?: boolean;
}

/** Configures the placeholders of every `Value` that is written with its prefix. */
export const PropertyPlaceholderConfigurer: DecoratorFactory<
  "PropertyPlaceholderConfigurer",
  [options: PlaceholderOptions]
> = decoratorFactory;

/** Names files whose `bean.property.nested=value` lines overwrite beans' public properties. The last one wins. */
export const PropertyOverrideConfigurer: DecoratorFactory<"PropertyOverrideConfigurer", Files> =
  decoratorFactory;
