import type { Converter } from "../conversion/contracts.js";
import type { Mapper, Unchecked } from "./mapper.js";
import type { FieldAt, FieldPath, FieldsAt } from "./paths.js";

type Convert<From, To> = ((value: From) => To) | Converter<From, To>;

/** What the method returns. The wiring puts the compiled mapper in its place. */
class Uncompiled {
  constructor(readonly values: readonly unknown[]) {}

  map(): never {
    throw new Error(
      "This MapperBuilder chain was not compiled. Return it from a @Bean method of the application's own project, and use the bean.",
    );
  }
}

/** Explicit rules for a `Mapper<S, T>`. Return the whole chain from a `@Bean` method, and the build compiles it. */
export class MapperBuilder<S, T> {
  /** The chain's functions and mappers, in the order in which the build counts them. */
  readonly #values: unknown[] = [];

  /** Maps a field to the one of its name. */
  addMapping<Path extends FieldPath<S> & FieldPath<T>>(
    field: Path,
    converter?: Convert<FieldAt<S, Path>, FieldAt<T, Path>>,
  ): this;
  /** Maps a field to another name or path. */
  addMapping<From extends FieldPath<S>, To extends FieldPath<T>>(
    source: From,
    target: To,
    converter?: Convert<FieldAt<S, From>, FieldAt<T, To>>,
  ): this;
  /** Maps one field to many. A converter returns one value for each. */
  addMapping<From extends FieldPath<S>, const To extends readonly FieldPath<T>[]>(
    source: From,
    targets: To,
    converter?: Convert<FieldAt<S, From>, Readonly<NoInfer<FieldsAt<T, To>>>>,
  ): this;
  /** Maps many fields to one. The function takes one argument for each. */
  addMapping<const From extends readonly FieldPath<S>[], To extends FieldPath<T>>(
    sources: From,
    target: To,
    combine: (...values: NoInfer<FieldsAt<S, From>> & unknown[]) => FieldAt<T, To>,
  ): this;
  addMapping(_source: unknown, second?: unknown, third?: unknown): this {
    return this.#convertWith(typeof second === "string" || Array.isArray(second) ? third : second);
  }

  /** Maps a field only where the condition holds. Of several for one target, the first that holds wins. */
  addConditionalMapping<From extends FieldPath<S>, To extends FieldPath<T>>(
    _source: From,
    _target: To,
    condition: (source: S) => boolean,
    converter?: Convert<FieldAt<S, From>, FieldAt<T, To>>,
  ): this {
    this.#values.push(condition);
    return this.#convertWith(converter);
  }

  /** Converts every `From` that has to become a `To`, at any depth. */
  addConverter<From, To>(converter: Convert<From, To>): this {
    return this.#convertWith(converter);
  }

  /** Maps every `From` that has to become a `To` with this mapper. */
  addNestedMapper<From, To>(mapper: Mapper<From, To>): this {
    this.#values.push(mapper);
    return this;
  }

  /** These are not mapped by name. */
  setExcludedFields(..._fields: (FieldPath<S> | FieldPath<T>)[]): this {
    return this;
  }

  /** With `false`, only the fields that rules name are mapped. */
  setAutoMappingEnabled(_isEnabled: boolean): this {
    return this;
  }

  /** How deep objects of recursive types may be nested. The default is 1,000. */
  setMaxDepth(_depth: number): this {
    return this;
  }

  /** Ends the chain. */
  getMapper(): Mapper<S, T> {
    return new Uncompiled(this.#values);
  }

  #convertWith(given: unknown): this {
    const converter = given as Convert<unknown, unknown> | undefined;
    if (converter)
      this.#values.push(
        typeof converter === "function" ? converter : (value: unknown) => converter.convert(value),
      );
    return this;
  }
}

/** Hands the functions of a chain to the mapper that the build wrote for it. */
export const compiled = (
  chain: unknown,
  make: (rules: Unchecked) => Mapper<Unchecked, Unchecked>,
): Mapper<Unchecked, Unchecked> =>
  chain instanceof Uncompiled ? make(chain.values) : (chain as Mapper<unknown, unknown>);
