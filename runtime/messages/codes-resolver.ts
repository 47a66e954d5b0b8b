import type { MessageCodesResolver } from "./contracts.js";

/** How a `DefaultMessageCodesResolver` spells its codes. */
export interface MessageCodesOptions {
  /** Goes in front of every code. */
  readonly prefix?: string | undefined;
  /** Whether the error code comes first, as by default, or last. */
  readonly format?: "prefix" | "postfix" | undefined;
}

/** A field's name may come from a request, and each of its keys would cost a copy of it. */
const MAX_KEYS = 100;

/** Gives `code.object.field`, `code.field`, `code.type` and `code`, each with and without keys. */
export class DefaultMessageCodesResolver implements MessageCodesResolver {
  readonly #options: MessageCodesOptions;

  constructor(options: MessageCodesOptions = {}) {
    this.#options = options;
  }

  resolveMessageCodes(code: string, objectName: string, field?: string, fieldType?: string): string[] {
    const { prefix = "", format } = this.#options;
    const spell = (...place: string[]): string =>
      prefix + (format === "postfix" ? [...place, code] : [code, ...place]).filter(Boolean).join(".");
    const path = field ?? "";
    const whole = spellingsOf(path);
    const last = path.includes(".") ? spellingsOf(path.slice(path.lastIndexOf(".") + 1)) : [];
    return [
      ...new Set([
        ...whole.map((name) => spell(objectName, name)),
        ...[...whole, ...last].map((name) => spell(name)),
        ...(fieldType ? [spell(fieldType)] : []),
        spell(),
      ]),
    ];
  }
}

/** The field, then what is left as its keys are dropped from the right. */
function spellingsOf(field: string): string[] {
  const spellings = [field];
  for (let rest = field; spellings.length <= MAX_KEYS; spellings.push(rest)) {
    const open = rest.lastIndexOf("[");
    const close = open < 0 ? -1 : rest.indexOf("]", open);
    if (close < 0) break;
    rest = rest.slice(0, open) + rest.slice(close + 1);
  }
  return spellings;
}
