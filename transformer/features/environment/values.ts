import * as converters from "../../../runtime/environment/converters.js";
import { fillTemplate, parseTemplate } from "../../../runtime/environment/placeholders.js";
import type { Offer } from "../../feature.js";
import { annotation } from "../../model/annotations.js";
import { NO_VALUE, type Request } from "../../model/bean.js";
import { CODES, type ProblemCode } from "../../model/problem.js";
import {
  isNamed,
  typeName,
  unaliased,
  unionMembers,
  withoutNullish,
  isKeyword,
} from "../../model/type-ref.js";
import { quote } from "../../support/words.js";
import { ENVIRONMENT_CODES } from "./codes.js";
import { settingsOf } from "./settings.js";

const CONVERTERS: Readonly<Record<string, keyof typeof converters>> = {
  string: "toText",
  number: "toNumber",
  boolean: "toBoolean",
};

/** Takes the points that have `Value<…>` or `@Value`. */
export function supplyValue(offer: Offer): Request | undefined {
  const { application, bean, parameter, report } = offer;
  const declared = withoutNullish(parameter.type);
  const [written, inner] = isNamed(declared, "prewire#Value") ? declared.args : [];
  const decorator = annotation(offer, "Value");
  if (!written && !decorator) return undefined;
  const refuse = (code: ProblemCode, problem: string, fix: string): Request => {
    report({ code, place: parameter.place, problem, fix });
    return NO_VALUE;
  };

  const text = decorator ? decorator.args[0] : written?.kind === "literal" ? written.value : undefined;
  if (typeof text !== "string")
    return refuse(
      CODES.unreadableArgument,
      "The text of this Value is no literal.",
      'Write Value<"${key}">.',
    );
  const target = unaliased(withoutNullish(inner ?? declared));
  const converter = target.kind === "keyword" ? CONVERTERS[target.name] : undefined;
  if (!converter) {
    const problem = `A setting cannot be converted to ${typeName(target)}.`;
    return refuse(ENVIRONMENT_CODES.noConversion, problem, "Ask for a string, a number or a boolean.");
  }
  try {
    const missing: string[] = [];
    const byDefault = fillTemplate(parseTemplate(text), () => undefined, missing);
    if (missing.length === 0) converters[converter](byDefault);
  } catch (error) {
    const problem = `${quote(text)} cannot give a ${typeName(target)}: ${(error as Error).message}.`;
    return refuse(
      ENVIRONMENT_CODES.badPlaceholder,
      problem,
      "Write ${key}, or ${key:default} with a default of that type.",
    );
  }

  const members = [parameter.type, inner ?? declared].flatMap(unionMembers);
  const has = (name: string): boolean => members.some((member) => isKeyword(member, name));
  const mayBeAbsent = parameter.isOptional || has("undefined");
  const value = settingsOf(application).add(text, converter, mayBeAbsent || has("null"), bean);
  return { kind: "supplied", code: !mayBeAbsent && has("null") ? [value, " ?? null"] : value, mayBeAbsent };
}
