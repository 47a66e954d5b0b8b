import type {
  ConditionalConverter,
  ConversionService,
  Converted,
  Converter,
  ConverterFactory,
  ConverterRegistry,
  GenericConverter,
} from "./contracts.js";
import {
  ANY_TYPE,
  descriptorFor,
  descriptorOf,
  isSameType,
  isSubtype,
  type TypeDescriptor,
  type TypeToken,
  type ValueOfToken,
} from "./descriptor.js";
import type { PropertyEditor, PropertyEditorRegistrar, PropertyEditorRegistry } from "./editors.js";
import { ConversionFailedError, ConverterNotFoundError } from "./errors.js";
import { conversionBetween } from "./evaluate.js";
import { refuse, type Convert } from "./scalars.js";
import { discreetly } from "./user-converters.js";

/** A bean that converts, as the wiring lists it. It is `undefined` while it is unbuilt, or if it is not active. */
export type ConverterBean =
  | readonly [
      role: "converter" | "factory",
      bean: () => unknown,
      source: TypeDescriptor,
      target: TypeDescriptor,
    ]
  | readonly [role: "generic" | "editors", bean: () => unknown];

interface Entry {
  readonly source: TypeDescriptor;
  readonly target: TypeDescriptor;
  /** It also converts to the subtypes of `target`. */
  readonly isRange: boolean;
  readonly owner: object;
  readonly convert: (value: never, source: TypeDescriptor, target: TypeDescriptor) => unknown;
}

const NO_CONVERTER = "there is no converter for these types";

/** The built-in converters, and any that are added. */
export class DefaultConversionService
  implements ConversionService, ConverterRegistry, PropertyEditorRegistry
{
  /** By preference: what was added by hand, the latest first, then what each bean brought. */
  readonly #groups: Entry[][];
  readonly #unread: Map<number, ConverterBean>;
  #openGroup = 0;

  /** The wiring gives `beans`, the preferred first. */
  constructor(beans: readonly ConverterBean[] = []) {
    this.#groups = [[], ...beans.map(() => [])];
    this.#unread = new Map(beans.map((bean, index) => [index + 1, bean]));
  }

  addConverter(converter: GenericConverter): void;
  addConverter<S extends TypeToken, T extends TypeToken>(
    sourceType: S,
    targetType: T,
    converter: Converter<ValueOfToken<S>, ValueOfToken<T>> | ((source: ValueOfToken<S>) => ValueOfToken<T>),
  ): void;
  addConverter(
    first: GenericConverter | TypeToken,
    target?: TypeToken,
    converter?: Converter<never, unknown> | ((source: never) => unknown),
  ): void {
    if (converter) {
      const owner = typeof converter === "function" ? { convert: converter } : converter;
      return this.#add(first as TypeToken, target!, false, owner, (value) => owner.convert(value));
    }
    const generic = first as GenericConverter;
    const pairs = generic.getConvertibleTypes();
    if (!pairs && !("matches" in generic))
      throw new TypeError(
        "A GenericConverter without matches() must return its pairs from getConvertibleTypes().",
      );
    for (const { sourceType, targetType } of pairs ?? [{ sourceType: ANY_TYPE, targetType: ANY_TYPE }])
      this.#add(sourceType, targetType, true, generic, (...args) => generic.convert(...args));
  }

  addConverterFactory<S extends TypeToken, R extends TypeToken>(
    sourceType: S,
    rangeType: R,
    factory: ConverterFactory<ValueOfToken<S>, ValueOfToken<R>>,
  ): void {
    this.#add(sourceType, rangeType, true, factory, (value, _, target) =>
      factory.getConverter(target as TypeDescriptor<never>).convert(value),
    );
  }

  registerCustomEditor(type: TypeToken, editor: PropertyEditor): void {
    this.#add(type, String, false, editor, (value) => {
      editor.setValue(value);
      return editor.getAsText();
    });
    this.#add(String, type, false, editor, (text) => {
      // An editor that sets nothing must not answer with the value of its last use.
      editor.setValue(undefined);
      editor.setAsText(text);
      return editor.getValue();
    });
  }

  removeConvertible(sourceType: TypeToken, targetType: TypeToken): void {
    this.#readBeans();
    const [from, to] = [descriptorOf(sourceType), descriptorOf(targetType)];
    this.#groups.forEach((group, index) => {
      this.#groups[index] = group.filter(
        ({ source, target }) => !isSameType(from, source) || !isSameType(to, target),
      );
    });
  }

  canConvert(sourceType: TypeToken, targetType: TypeToken): boolean {
    return this.#find(descriptorOf(sourceType), descriptorOf(targetType)) !== undefined;
  }

  convert<T extends TypeToken>(source: unknown, targetType: T): Converted<T>;
  convert<T extends TypeToken>(source: unknown, sourceType: TypeToken, targetType: T): Converted<T>;
  convert(value: unknown, first: TypeToken, second?: TypeToken): unknown {
    const token = second ?? first;
    const source: TypeDescriptor = second ? descriptorOf(first) : ANY_TYPE;
    const target = typeof token === "object" ? token : { ...descriptorOf(token), allowsNull: true };
    const actual = source.kind === "any" && value != null ? descriptorFor(value) : source;
    const convert = this.#find(value == null ? ANY_TYPE : actual, target);
    if (!convert) throw new ConverterNotFoundError(actual, target, NO_CONVERTER);
    try {
      return convert(value);
    } catch (cause) {
      throw new ConversionFailedError(actual, target, (cause as Error).message, { cause });
    }
  }

  #add(
    source: TypeToken,
    target: TypeToken,
    isRange: boolean,
    owner: object,
    convert: Entry["convert"],
  ): void {
    this.#groups[this.#openGroup]!.unshift({
      source: descriptorOf(source),
      target: descriptorOf(target),
      isRange,
      owner,
      convert,
    });
  }

  #readBeans(): void {
    for (const [group, row] of this.#unread) {
      const bean = row[1]();
      if (bean === undefined || !this.#unread.delete(group)) continue;
      const outer = this.#openGroup;
      this.#openGroup = group;
      try {
        if (row[0] === "converter") this.addConverter(row[2], row[3], bean as never);
        else if (row[0] === "factory") this.addConverterFactory(row[2], row[3], bean as never);
        else if (row[0] === "generic") this.addConverter(bean as GenericConverter);
        else (bean as PropertyEditorRegistrar).registerCustomEditors(this);
      } finally {
        this.#openGroup = outer;
      }
    }
  }

  #find(source: TypeDescriptor, target: TypeDescriptor): Convert | undefined {
    this.#readBeans();
    return conversionBetween(source, target, (from, to) => this.#custom(from, to));
  }

  #custom(source: TypeDescriptor, target: TypeDescriptor): Convert | undefined {
    // Only each value can tell its type.
    if (source.kind === "any" && target.kind !== "any")
      return (value) => (this.#find(descriptorFor(value), target) ?? refuse(NO_CONVERTER))(value);
    const fitting = this.#groups
      .flat()
      .filter(
        (entry) =>
          isSubtype(source, entry.source) &&
          (entry.isRange ? isSubtype : isSameType)(target, entry.target) &&
          ((entry.owner as Partial<ConditionalConverter>).matches?.(source, target) ?? true),
      );
    const [entry] = byCloseness(fitting, source, target);
    return entry && ((value) => discreetly(value, () => entry.convert(value as never, source, target)));
  }
}

/** Converters for the very types come before those for their aliases' bases and supertypes. */
export function byCloseness<T extends Pick<Entry, "source" | "target">>(
  entries: T[],
  source: TypeDescriptor,
  target: TypeDescriptor,
): T[] {
  const distance = (type: TypeDescriptor, declared: TypeDescriptor): number => {
    const index = [...type.ids, ...(type.supertypes ?? [])].indexOf(declared.ids[0]!);
    if (index >= 0) return index;
    let steps = 0;
    for (let base = type.type; base && base !== declared.type; base = Object.getPrototypeOf(base)) steps++;
    return declared.kind === "any" ? Number.MAX_SAFE_INTEGER : steps;
  };
  return entries.sort(
    (left, right) =>
      distance(source, left.source) - distance(source, right.source) ||
      distance(target, left.target) - distance(target, right.target),
  );
}
