const ATOM = "[\\w!#$%&'*+/=?^`{|}~\\u00a1-\\u1fff\\u3001-\\ud7ff-]+";
const LETTERS = "[A-Za-z\\d\\u00a1-\\u1fff\\u3001-\\ud7ff]+";
// Each repetition starts with a character that the one before cannot take, so matching is linear.
const EMAIL = /* @__PURE__ */ new RegExp(`^${ATOM}(?:\\.${ATOM})*@${LETTERS}(?:(?:\\.|-+)${LETTERS})*$`);

export const isEmail = (text: string): boolean =>
  text === "" || (text.length <= 254 && EMAIL.test(text) && (text.length <= 64 || text.indexOf("@") <= 64));

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A map or a set has no keys of its own, and would pass for an empty record. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && !(Symbol.iterator in value);

export const isList = Array.isArray as (value: unknown) => value is unknown[];

export const isDate = (value: unknown): value is Date =>
  value instanceof Date && !Number.isNaN(value.getTime());

/** For a global class that the user's `lib` may not declare. */
export function isGlobalInstance(value: unknown, name: string): boolean {
  const type = (globalThis as Record<string, unknown>)[name];
  return typeof type === "function" ? value instanceof type : value !== null && value !== undefined;
}

/** Reads a field such as `valueOf`, which every object would otherwise seem to have. */
export const ownField = (owner: Record<string, unknown>, name: string): unknown =>
  Object.hasOwn(owner, name) ? owner[name] : undefined;
