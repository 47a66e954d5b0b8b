import type { BindOptions, DataBinder } from "../binding/binder.js";
import { FieldError, type BindingResult } from "../binding/errors.js";
import { BeanPropertyBindingResult } from "../binding/result.js";
import type { AnyValidator, Validator } from "../binding/validator.js";
import type { WebMvcConfigurer } from "./configurer.js";
import type { BoundInput, HandlerDefinition, InputDefinition } from "./definitions.js";
import { BindException } from "./errors.js";
import type { Reply } from "./exchange.js";
import { replier } from "./replies.js";
import type { RequestValues } from "./request-values.js";

/** A context, or a scope of it. */
export interface BeanSource {
  readonly beans: Record<string, unknown>;
  getBeanAsync(name: string): Promise<unknown>;
}

type Methods = Record<string, (...args: unknown[]) => unknown>;

/** Calls one method with what its parameters ask for. */
export class Handler {
  readonly reply: (result: unknown) => Reply;
  readonly inputs: readonly InputDefinition[];
  /** A validator that users add may be asynchronous. */
  readonly hasSetUp: boolean;
  readonly #binders: DataBinder<unknown>[] = [];

  constructor(
    readonly definition: HandlerDefinition,
    private readonly configurers: readonly string[],
  ) {
    this.reply = replier(definition);
    this.inputs = definition.inputs ?? [];
    this.hasSetUp = this.inputs.some(
      (input) => typeof input === "object" && (input.initBinders || configurers.length > 0),
    );
  }

  /** For a method whose beans and binding need no waiting. */
  call(values: RequestValues, { beans }: BeanSource): unknown {
    const args = new Arguments(values, undefined);
    const { inputs, definition } = this;
    for (let index = 0; index < inputs.length; index++) {
      const input = inputs[index]!;
      const raw = args.read(input);
      if (raw === TAKEN) continue;
      const bound = input as BoundInput;
      args.add(bound, this.#binder(bound, index).bind(raw, optionsFor(bound, values)));
    }
    const list = args.checked();
    return (beans[definition.bean] as Methods)[definition.method]!(...list);
  }

  async callAsync(values: RequestValues, source: BeanSource, error?: unknown): Promise<unknown> {
    const args = new Arguments(values, error);
    for (const [index, input] of this.inputs.entries()) {
      const raw = args.read(input);
      if (raw === TAKEN) continue;
      const bound = input as BoundInput;
      const binder = await this.#setUp(bound, this.#binder(bound, index).copy(), source);
      args.add(bound, await binder.bindAsync(raw, optionsFor(bound, values)));
    }
    const list = args.checked();
    const { bean, method } = this.definition;
    return ((await source.getBeanAsync(bean)) as Methods)[method]!(...list);
  }

  #binder(input: BoundInput, index: number): DataBinder<unknown> {
    if (this.#binders[index]) return this.#binders[index];
    const binder = (input.binder() as DataBinder<unknown>).setStrict(input.from === "body");
    return (this.#binders[index] = input.name === undefined ? binder : binder.setObjectName(input.name));
  }

  /** For each request, as in Spring, so that an editor's state reaches no other. */
  async #setUp(input: BoundInput, binder: DataBinder<unknown>, source: BeanSource): Promise<typeof binder> {
    for (const name of this.configurers) {
      const configurer = (await source.getBeanAsync(name)) as WebMvcConfigurer;
      configurer.addFormatters?.(binder);
      const validator = configurer.getValidator?.();
      if (validator) binder.addValidators(whereSupported(validator as AnyValidator));
    }
    for (const { bean, method, names } of input.initBinders ?? [])
      if (bean in source.beans && (!names || names.includes(binder.objectName)))
        await ((await source.getBeanAsync(bean)) as Methods)[method]!(binder);
    // A single value takes the formats, and has no fields to filter or judge.
    if (input.name !== undefined) binder.setAllowedFields().setRequiredFields().replaceValidators();
    return binder;
  }
}

/** JSON reads the same in every language. */
const optionsFor = ({ from }: BoundInput, values: RequestValues): BindOptions | undefined =>
  from === "body" ? undefined : { locale: values.locale };

function whereSupported(validator: AnyValidator): AnyValidator {
  if (!("supports" in validator)) return validator;
  const narrowed: Validator = {
    validate(target, errors, ...groups) {
      const type = target == null ? undefined : (Object.getPrototypeOf(target) as object | null)?.constructor;
      return type && validator.supports!(type as never) && validator.validate(target, errors, ...groups);
    },
  };
  return narrowed;
}

/** The parameter has its value, and needs no binder. */
const TAKEN = Symbol();

/** The arguments of one call, and all that is wrong with them. */
class Arguments {
  declare private readonly values: RequestValues;
  declare private readonly error: unknown;
  declare private readonly list: unknown[];
  declare private failed: BindingResult | undefined;

  constructor(values: RequestValues, error: unknown) {
    this.values = values;
    this.error = error;
    this.list = [];
    this.failed = undefined;
  }

  read(input: InputDefinition): unknown {
    if (typeof input === "string") {
      this.list.push(input === "error" ? this.error : this.values.plain(input));
      return TAKEN;
    }
    const raw = this.values.raw(input);
    if (raw !== undefined || !input.absent) return raw;
    const nothing = input.absent === "null" ? null : undefined;
    this.list.push(nothing);
    if (input.hasResult) this.list.push(new BeanPropertyBindingResult(nothing));
    return TAKEN;
  }

  add({ name, hasResult }: BoundInput, result: BindingResult): void {
    this.list.push(result.target);
    if (hasResult) this.list.push(result);
    else if (result.errorCount > 0) {
      const errors = name === undefined ? result : asFieldErrors(name, result);
      if (!this.failed) this.failed = errors;
      else for (const error of errors.allErrors) this.failed.addError(error);
    }
  }

  checked(): unknown[] {
    if (this.failed) throw new BindException(this.failed);
    return this.list;
  }
}

/** To its binder a single value is the whole object, but to the client it is a field. */
function asFieldErrors(name: string, result: BindingResult): BindingResult {
  const errors = new BeanPropertyBindingResult({ [name]: result.target }, "request");
  for (const error of result.allErrors) {
    const inner = error instanceof FieldError ? error.field : "";
    const field = /^[^[]/.test(inner) ? `${name}.${inner}` : name + inner;
    errors.addError(new FieldError({ ...error, field, isBindingFailure: !error.violation }));
  }
  return errors;
}
