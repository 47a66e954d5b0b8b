import { isConstant, isList } from "../model/annotations.js";
import type { DecoratorSpec, Shape } from "../model/decorator-spec.js";
import type { Constant } from "../model/facts.js";
import { didYouMean } from "../support/spelling.js";
import { enumerate, quote } from "../support/words.js";

/** Why these arguments do not suit a decorator. The command line runs no type check that would tell. */
export function argumentFault(spec: DecoratorSpec, args: readonly Constant[]): string | undefined {
  if (spec.needsArgument && args[0] === undefined) return "It needs an argument.";
  for (const [index, arg] of args.entries()) {
    const shape = spec.args?.[index] ?? spec.rest;
    if (!shape) return index === 0 ? "It takes no argument." : "It has too many arguments.";
    const fault = arg === undefined ? undefined : shapeFault(shape, arg);
    if (fault) return fault;
  }
  return undefined;
}

function shapeFault(shape: Shape, value: Constant): string | undefined {
  const mismatch = (): string => `Expected ${describe(shape)}, but found ${describeValue(value)}.`;
  if (typeof shape === "string") return fitsSimple(shape, value) ? undefined : mismatch();
  if ("is" in shape) return shape.is.includes(value as string) ? undefined : mismatch();
  if ("list" in shape)
    return isList(value) ? value.map((item) => shapeFault(shape.list, item)).find(Boolean) : mismatch();
  if ("either" in shape) {
    if (shape.either.some((option) => !shapeFault(option, value))) return undefined;
    const closest = shape.either.find(
      (option) => typeof option !== "string" && (isList(value) ? "list" in option : "fields" in option),
    );
    return closest && (isList(value) || isConstant(value, "object"))
      ? shapeFault(closest, value)
      : mismatch();
  }
  if (!isConstant(value, "object")) return mismatch();
  for (const [name, field] of Object.entries(value.fields)) {
    const known = Object.keys(shape.fields);
    if (!known.includes(name))
      return `It has no option ${quote(name)}.${didYouMean(name, known) || ` Its options are ${enumerate(known)}.`}`;
    const fault = field === undefined ? undefined : shapeFault(shape.fields[name]!, field);
    if (fault) return `In ${quote(name)}: ${fault}`;
  }
  return undefined;
}

function fitsSimple(shape: Extract<Shape, string>, value: Constant): boolean {
  if (shape === "anything") return true;
  if (shape === "name") return typeof value === "string" && value.trim() !== "";
  if (shape === "number") return typeof value === "number" && !Number.isNaN(value);
  return shape === "class" || shape === "regexp" || shape === "decorator"
    ? isConstant(value, shape)
    : typeof value === shape;
}

function describe(shape: Shape): string {
  if (typeof shape === "string") return shape === "name" ? "a name that is not empty" : `a ${shape}`;
  if ("is" in shape) return enumerate(shape.is.map(quote), "or");
  if ("either" in shape) return enumerate(shape.either.map(describe), "or");
  return "list" in shape ? "a list" : "an object of options";
}

function describeValue(value: Constant): string {
  return isList(value)
    ? "a list"
    : typeof value === "object" && value !== null
      ? `${value.kind === "object" ? "an" : "a"} ${value.kind}`
      : String(JSON.stringify(value));
}
