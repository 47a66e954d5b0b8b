/** A language tag such as `de-CH` or `de_CH`. Text that is no tag counts as no locale. */
export type MessageLocale = string | Intl.Locale;

/** A list for `{0}`, or an object for `{min}`. */
export type MessageArguments = readonly unknown[] | Readonly<Record<string, unknown>>;

/** Something that a `MessageSource` can put into words, such as a field error. */
export interface MessageSourceResolvable {
  /** Most specific first. */
  readonly codes: readonly string[];
  readonly args?: MessageArguments | undefined;
  /** For when no code has a message. */
  readonly defaultMessage?: string | undefined;
}

/** Finds the text for a code in a language, and fills in its arguments. */
export interface MessageSource {
  /** Throws a `NoSuchMessageError` if there is no such message. */
  getMessage(code: string, args?: MessageArguments | null, locale?: MessageLocale): string;
  getMessage(
    code: string,
    args: MessageArguments | null | undefined,
    defaultMessage: string,
    locale: MessageLocale | undefined,
  ): string;
  getMessage(resolvable: MessageSourceResolvable, locale?: MessageLocale): string;
}

/** A bean that is handed the `MessageSource` before it is initialised. */
export interface MessageSourceAware {
  setMessageSource(messageSource: MessageSource): void;
}

/** Turns an error code into the message codes to try, most specific first. */
export interface MessageCodesResolver {
  resolveMessageCodes(code: string, objectName: string, field?: string, fieldType?: string): string[];
}

/** A source that asks another for the codes it lacks. */
export interface HierarchicalMessageSource extends MessageSource {
  getParentMessageSource(): MessageSource | undefined;
  setParentMessageSource(parent: MessageSource | undefined): void;
}
