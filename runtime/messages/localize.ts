import { builtInText } from "./built-in-texts.js";
import { DefaultMessageCodesResolver } from "./codes-resolver.js";
import type { MessageArguments, MessageLocale, MessageSource, MessageSourceResolvable } from "./contracts.js";
import { asText, formatMessage, printArgument } from "./format.js";
import { NO_LOCALE, readLocale } from "./locales.js";
import { findMessage } from "./lookup.js";

/** What `localize` reads of a violation, a field error or a global error. */
export interface Localizable {
  readonly code?: string | undefined;
  readonly codes?: readonly string[] | undefined;
  readonly path?: string | undefined;
  readonly field?: string | undefined;
  readonly objectName?: string | undefined;
  readonly args?: MessageArguments | undefined;
  readonly rejectedValue?: unknown;
  /** A constraint's `message` option, as it was written. */
  readonly template?: string | undefined;
  /** The violation that a binding error stands for. */
  readonly violation?: Localizable | undefined;
  readonly isBindingFailure?: boolean | undefined;
  readonly message?: string | undefined;
  readonly defaultMessage?: string | undefined;
}

/** Its default message is finished text that may quote the input, so it must not be read as a pattern. */
export const isFieldError = (resolvable: object): boolean =>
  typeof (resolvable as Localizable).code === "string" &&
  ("rejectedValue" in resolvable || "objectName" in resolvable);

const decimalSeparator = (tag: string | undefined): string =>
  new Intl.NumberFormat(tag).formatToParts(0.5).find(({ type }) => type === "decimal")?.value ?? ".";

const PLACEHOLDER = /\\([{}\\])|\{([\w$.-]+)\}/g;

/**
 * The text of a violation or a binding error in a language: the source's message for the most specific
 * code, else the constraint's own `message`, else the built-in text.
 */
export function localize(
  error: Localizable,
  source: MessageSource | undefined,
  locale?: MessageLocale,
): string {
  const { objectName = "" } = error;
  const { template, args: own } = error.violation ?? error;
  const field = error.field ?? error.path ?? "";
  const code = error.code ?? error.codes?.at(-1) ?? "";
  const codes = error.codes ?? new DefaultMessageCodesResolver().resolveMessageCodes(code, objectName, field);
  const isListed = Array.isArray(own) && own.length > 0;
  const attributes: Readonly<Record<string, unknown>> = { ...own };
  const label =
    findMessage(source, `${objectName}.${field}`, [], locale) ??
    findMessage(source, field, [], locale) ??
    field;
  const rejected = asText(error.rejectedValue);
  // Spring's numbering: the field, then the attributes in alphabetical order.
  const numbered = isListed
    ? []
    : [
        label || objectName,
        ...Object.keys(attributes)
          .sort()
          .map((name) => attributes[name]),
      ];
  const args: Readonly<Record<string, unknown>> = {
    ...numbered,
    field: label,
    rejectedValue: rejected,
    validatedValue: rejected,
    ...attributes,
  };

  for (const candidate of codes) {
    const text = findMessage(source, candidate, args, locale);
    if (text !== undefined) return text;
  }

  const { tag, chain } = readLocale(locale) ?? NO_LOCALE;
  const isGerman = chain.includes("de");
  const resolve = (inner: MessageSourceResolvable): string =>
    source?.getMessage(inner, locale) ?? inner.defaultMessage ?? inner.codes.at(-1) ?? "";
  const expand = (text: string): string =>
    text.replace(PLACEHOLDER, (whole, escaped: string | undefined, name: string) => {
      if (escaped) return escaped;
      if (!Object.hasOwn(args, name)) return findMessage(source, name, args, locale) ?? whole;
      const value = args[name];
      // A decimal limit is text, so that it keeps every digit.
      if (name === "value" && /^Decimal(Min|Max)$/.test(code) && typeof value === "string")
        return value.replace(".", decimalSeparator(tag));
      // A limit such as 0.0001 must not be rounded.
      return typeof value === "number"
        ? value.toLocaleString(tag, { maximumSignificantDigits: 21 })
        : printArgument(value, { tag, resolve });
    });
  const builtIn = builtInText(code, attributes, isGerman);
  if (template !== undefined) {
    const text = expand(template);
    const isUnknownCode = text === template && /^\{[\w$.-]+\}$/.test(text);
    return isUnknownCode && builtIn ? expand(builtIn) : text;
  }
  const given = error.message ?? error.defaultMessage;
  // The validator's own English is the more exact.
  if (builtIn && (isGerman || !given)) return expand(builtIn);
  // Only a validator's `rejectValue(field, code, [args], pattern)` has a pattern for its default.
  const isPattern = isListed && !builtIn && !error.isBindingFailure && error.defaultMessage !== undefined;
  return isPattern ? formatMessage(error.defaultMessage!, args, { tag, resolve }) : (given ?? code);
}
