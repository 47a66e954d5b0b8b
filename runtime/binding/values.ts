import { refuse } from "../conversion/scalars.js";
import { discreetly } from "../conversion/user-converters.js";
import { tagOf } from "./input.js";
import { formatFor, type Settings } from "./settings.js";
import { isBoolean, type Shape } from "./shape.js";

const nothingFor = (shape: Shape): null | undefined =>
  shape.allowsUndefined ? undefined : shape.allowsNull ? null : refuse("it is empty");

export const mismatch = ({ name }: Shape): never => refuse(`it is not of the type ${name}`);

const isInstance = ({ type }: Shape, value: unknown): boolean =>
  type !== undefined && Object.prototype.isPrototypeOf.call(type.prototype, value as object);

/** Converts input that is not taken apart, or throws the cause. */
export function convertValue(shape: Shape, input: unknown, path: string, settings: Settings): unknown {
  const { isStrict } = settings;
  const takes = shape.kind === "value" ? shape.takes : undefined;
  if (input === null) return shape.allowsNull ? null : nothingFor(shape);
  if (isStrict && takes && typeof input !== "object" && !takes.includes(typeof input)) mismatch(shape);
  switch (typeof input) {
    case "string":
      return convertText(shape, input, path, settings);
    case "number":
      if (!Number.isFinite(input)) refuse("it is not a finite number");
      if (shape.fromNumber) return shape.fromNumber(input as never);
      break;
    case "boolean":
    case "bigint":
      if (takes?.includes(typeof input) && !("constants" in shape)) return input;
      break;
    case "object":
      if (Array.isArray(input) && !isStrict) return convertValue(shape, oneOf(input, shape), path, settings);
      if (input instanceof Date && Number.isNaN(input.getTime())) refuse("it is not a valid date");
      return takes?.includes(tagOf(input)) || isInstance(shape, input) ? input : mismatch(shape);
    default:
      return mismatch(shape);
  }
  return shape.fromText && (takes || !isStrict) ? shape.fromText(String(input) as never) : mismatch(shape);
}

/** A checkbox may follow a hidden field of its name. Elsewhere, to pick among values would be a guess. */
function oneOf(values: readonly unknown[], shape: Shape): unknown {
  if (values.length === 0) mismatch(shape);
  return isBoolean(shape) || values.every((value) => value === values[0])
    ? values.at(-1)
    : refuse("it has several values");
}

function convertText(shape: Shape, text: string, path: string, settings: Settings): unknown {
  const isText = shape.kind === "value" && shape.isText;
  const format = formatFor(settings, shape, path);
  if (format) {
    if (!isText && !text.trim() && (shape.allowsNull || shape.allowsUndefined)) return nothingFor(shape);
    return discreetly(text, () => format.parse(text, settings.locale)) ?? nothingFor(shape);
  }
  if (isText && settings.isStrict && shape.takes.length > 1) return text;
  if (shape.fromText) return shape.fromText(text as never);
  return settings.isStrict || text.trim() ? mismatch(shape) : nothingFor(shape);
}
