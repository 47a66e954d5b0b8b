import type {
  HierarchicalMessageSource,
  MessageArguments,
  MessageLocale,
  MessageSource,
  MessageSourceResolvable,
} from "./contracts.js";
import { MessageFormatError, NoSuchMessageError } from "./errors.js";
import { formatMessage, isEmpty } from "./format.js";
import { NO_LOCALE, readLocale, type KnownLocale } from "./locales.js";
import { isFieldError, localize } from "./localize.js";
import { findMessage } from "./lookup.js";

/** Messages by code, for each locale. The key `""` is the base bundle. */
export type MessageBundleTable = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** How a source chooses and formats its messages. */
export interface MessageSourceOptions {
  /** Used where the caller gives no locale, or one that has no bundle. */
  readonly defaultLocale?: string;
  /** Answers with the code where there is neither a message nor a default. */
  readonly useCodeAsDefaultMessage?: boolean;
  /** Reads a message as a pattern even when there are no arguments. */
  readonly alwaysUseMessageFormat?: boolean;
  /** For date arguments. UTC by default. */
  readonly timeZone?: string;
}

/** A `MessageSource` over bundles in memory. */
export class StaticMessageSource implements HierarchicalMessageSource {
  readonly #bundles = new Map<string, Map<string, string>>();
  readonly #options: MessageSourceOptions;
  readonly #defaultLocale: KnownLocale;
  #parent: MessageSource | undefined;

  constructor(
    bundles: MessageBundleTable = {},
    options: MessageSourceOptions & { readonly parent?: MessageSource | undefined } = {},
  ) {
    this.#options = options;
    this.#parent = options.parent;
    this.#defaultLocale = options.defaultLocale ? checked(options.defaultLocale) : NO_LOCALE;
    for (const [locale, messages] of Object.entries(bundles)) this.addMessages(messages, locale);
  }

  /** Adds or replaces one message. The locale `""` is the base bundle. */
  addMessage(code: string, locale: MessageLocale, text: string): void {
    this.addMessages({ [code]: text }, locale);
  }

  /** Adds or replaces messages, by default in the base bundle. */
  addMessages(messages: Readonly<Record<string, string>>, locale: MessageLocale = ""): void {
    const name = locale === "" ? "" : checked(locale).chain[0]!;
    const bundle = this.#bundles.get(name) ?? new Map<string, string>();
    for (const [code, text] of Object.entries(messages)) {
      if (typeof text !== "string")
        throw new TypeError(`The message "${code}" is not a string. Write nested codes flat, as in "a.b".`);
      bundle.set(code, text);
    }
    this.#bundles.set(name, bundle);
  }

  getParentMessageSource(): MessageSource | undefined {
    return this.#parent;
  }

  setParentMessageSource(parent: MessageSource | undefined): void {
    for (
      let above = parent;
      above;
      above = (above as Partial<HierarchicalMessageSource>).getParentMessageSource?.()
    )
      if (above === this) throw new TypeError("A message source cannot be among its own parents.");
    this.#parent = parent;
  }

  getMessage(code: string, args?: MessageArguments | null, locale?: MessageLocale): string;
  getMessage(
    code: string,
    args: MessageArguments | null | undefined,
    defaultMessage: string,
    locale: MessageLocale | undefined,
  ): string;
  getMessage(resolvable: MessageSourceResolvable, locale?: MessageLocale): string;
  getMessage(first: string | MessageSourceResolvable, ...rest: unknown[]): string {
    if (typeof first !== "string") {
      const locale = (rest[0] as MessageLocale | undefined) ?? this.#options.defaultLocale;
      return isFieldError(first) ? localize(first, this, locale) : this.#resolve(first, locale);
    }
    const hasDefault = rest.length > 2;
    const defaultMessage = hasDefault ? (rest[1] as string) : undefined;
    const locale = rest[hasDefault ? 2 : 1] as MessageLocale | undefined;
    return this.#resolve({ codes: [first], args: rest[0] as MessageArguments, defaultMessage }, locale);
  }

  #resolve(
    { codes, args, defaultMessage }: MessageSourceResolvable,
    wanted: MessageLocale | undefined,
  ): string {
    const locale = readLocale(wanted) ?? this.#defaultLocale;
    const own = locale.chain.some((name) => this.#bundles.has(name)) ? locale : this.#defaultLocale;
    const bundles = [...own.chain, ""].map((name) => this.#bundles.get(name));
    for (const code of codes) {
      const pattern = bundles.find((bundle) => bundle?.has(code))?.get(code);
      const text =
        pattern === undefined
          ? findMessage(this.#parent, code, args, locale.chain[0])
          : this.#format(code, pattern, args, locale);
      if (text !== undefined) return text;
    }
    if (defaultMessage != null) return this.#format(codes[0] ?? "", defaultMessage, args, locale);
    if (this.#options.useCodeAsDefaultMessage && codes.length > 0) return codes[0]!;
    throw new NoSuchMessageError(codes, locale.chain[0] ?? locale.tag);
  }

  #format(
    code: string,
    pattern: string,
    args: MessageArguments | undefined,
    { tag, chain }: KnownLocale,
  ): string {
    const { alwaysUseMessageFormat, timeZone } = this.#options;
    if (isEmpty(args) && !alwaysUseMessageFormat) return pattern;
    const resolve = (inner: MessageSourceResolvable): string => this.getMessage(inner, chain[0]);
    try {
      return formatMessage(pattern, args ?? [], { tag, timeZone, resolve });
    } catch (cause) {
      if (cause instanceof NoSuchMessageError) throw cause;
      const reason = (cause as Error).message.replace(/\.$/, "");
      throw new MessageFormatError(
        `The message ${JSON.stringify(code)} cannot be formatted for ${tag}: ${reason}.`,
        { cause },
      );
    }
  }
}

function checked(locale: MessageLocale): KnownLocale {
  const known = readLocale(locale);
  if (known) return known;
  throw new TypeError(`${JSON.stringify(String(locale))} is not a locale. Write it like "de" or "de-CH".`);
}
