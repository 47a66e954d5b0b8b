import { fillPlaceholders, parseTemplate, type Template } from "../../../runtime/environment/placeholders.js";
import type { Definer } from "../../feature.js";
import type { Bean } from "../../model/bean.js";
import { call, runtime, text, type Code } from "../../model/code.js";
import { present, type DataType } from "../../model/data-type.js";
import type { Place } from "../../model/problem.js";
import { typeName, withoutNullish } from "../../model/type-ref.js";
import { quote } from "../../support/words.js";
import { checkText, converterFromText, type Conversion } from "../conversion/convert.js";
import { ENVIRONMENT_CODES } from "./codes.js";
import { configurerFor, syntaxOf } from "./configurers.js";
import { environmentRuntime } from "./local.js";
import { tableOf } from "./table.js";

/** The conversion of a bean's setting. The converter beans that it calls are started before the settings are read. */
export function conversionFor(
  definer: Definer,
  bean: Bean,
  target: DataType,
  place: Place,
): Conversion | undefined {
  const conversion = converterFromText({ ...definer, bean }, target, place);
  for (const converter of conversion?.beans ?? []) tableOf(definer.application).converters.add(converter);
  return conversion;
}

export const targetName = (target: DataType): string => typeName(withoutNullish(target.ref));

/** The keys that a template spells out, and whether it fails without them. */
function keysIn(template: Template, isNeeded: boolean): [key: string, isNeeded: boolean][] {
  return template.flatMap((part): [string, boolean][] => {
    if (typeof part === "string") return [];
    const isSpelled = part.key.every((piece) => typeof piece === "string");
    const own: [string, boolean][] = isSpelled
      ? [[part.key.join(""), isNeeded && !part.fallback]]
      : keysIn(part.key, isNeeded);
    return [...own, ...keysIn(part.fallback ?? [], false)];
  });
}

/** A feature's own way from text to a value. */
export interface TextParser {
  /** What it gives, for messages and the index. */
  readonly name: string;
  readonly code: Code;
  /** The function that `code` names. The build tries defaults on it. */
  readonly parse: (text: string) => unknown;
}

/** The code that reads a setting. Start-up checks it along with all others; a fault in the text is reported here. */
export function settingCode(
  definer: Definer,
  bean: Bean,
  template: string,
  target: DataType | TextParser | "string",
  isOptional: boolean,
  place: Place,
): Code {
  const { application, report } = definer;
  const parser = target !== "string" && "parse" in target ? target : undefined;
  const type = target === "string" || "parse" in target ? undefined : present(target);
  const name = type ? targetName(type) : (parser?.name ?? "string");
  const conversion = type
    ? conversionFor(definer, bean, type, place)
    : { code: parser?.code ?? "String", beans: [] };
  if (!conversion) {
    report({
      code: ENVIRONMENT_CODES.noConversion,
      place,
      problem: `A setting cannot be converted to ${name}.`,
      fix: `Add a bean that implements Converter<string, ${name}>, or ask for a type that has a built-in conversion.`,
    });
    return "undefined";
  }

  const configurer = configurerFor(application, template);
  const syntax = syntaxOf(configurer);
  let parts: Template;
  let keys: ReturnType<typeof keysIn>;
  try {
    parts = parseTemplate(template, syntax);
    keys = keysIn(parts, !isOptional && !configurer?.options["ignoreUnresolvablePlaceholders"]);
    if (keys.some(([key]) => key.trim() === "")) throw new Error("a placeholder has no key");
    const literal = parts.filter((part) => typeof part === "string").join("");
    if (literal.includes(syntax.prefix) && !template.includes(`\\${syntax.prefix}`))
      throw new Error(`a ${syntax.prefix} has no closing ${syntax.suffix}`);
    let isComplete = true as boolean;
    const byDefault = fillPlaceholders(
      template,
      () => undefined,
      () => (isComplete = false),
      syntax,
    );
    const isChecked =
      type && isComplete && conversion.beans.length === 0 && !(isOptional && byDefault === "");
    const refusal = isChecked ? checkText(type, byDefault) : undefined;
    if (refusal) throw new Error(refusal);
    if (isComplete) parser?.parse(byDefault);
  } catch (error) {
    report({
      code: ENVIRONMENT_CODES.badPlaceholder,
      place,
      problem: `${quote(template)} cannot give a ${name}: ${(error as Error).message.replace(/\.$/, "")}.`,
      fix: "Write ${key}, or ${key:default} with a default of that type.",
    });
    return "undefined";
  }

  const table = tableOf(application);
  const isWhole = parts.filter((part) => part !== "").length === 1;
  for (const [key, required] of keys)
    table.uses.push({ key, type: isWhole ? name : "string", required, bean });
  const identity = JSON.stringify([
    template,
    isOptional,
    type ?? name,
    conversion.beans.map((one) => one.name),
  ]);
  const key =
    isWhole &&
    parts.some((part) => typeof part !== "string" && part.key.every((piece) => typeof piece === "string"))
      ? keys[0]![0]
      : undefined;
  const list = key && (type?.kind === "array" || type?.kind === "set") ? type : undefined;
  const element = list && conversionFor(definer, bean, list.element, place);
  const value = table.add(identity, keys[0]?.[0] ?? "", bean, (askers) => {
    const whole = call(
      runtime(isOptional ? "optionalSetting" : "setting"),
      text(template),
      conversion.code,
      ...askers,
    );
    const row = element
      ? call(environmentRuntime("orItems"), text(key!), text(list.kind), element.code, whole)
      : whole;
    return configurer ? call(environmentRuntime("using", "configurers"), configurer.local, row) : row;
  });
  const isCollection = type && ["array", "set", "map", "record"].includes(type.kind);
  return isCollection ? call(environmentRuntime("ownCopy"), value) : value;
}
