/** What JSON can hold. */
export type JobDataValue = string | number | boolean | null | readonly JobDataValue[] | JobData;

/** A job's data. Every store keeps it as JSON, so a job behaves the same on all of them. */
export interface JobData {
  readonly [key: string]: JobDataValue | undefined;
}

const MAX_DEPTH = 64;

/** A copy that shares nothing. Refuses what JSON would lose or change, without showing the value. */
export function copyData(data: unknown): JobData {
  if (!isPlainObject(data)) throw new TypeError("data must be a plain object.");
  return copy(data, []) as JobData;
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function copy(value: unknown, path: (string | number)[]): unknown {
  if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value))
    return value;
  if (path.length >= MAX_DEPTH)
    throw new RangeError(`data.${path[0]} contains itself, or is nested more than ${MAX_DEPTH} deep.`);
  if (Array.isArray(value)) return Array.from(value, (item, index) => copyPart(item, index, path));
  if (!isPlainObject(value)) {
    throw new TypeError(
      `data.${path.join(".")} cannot be stored as JSON. Use text, finite numbers, booleans, null, arrays and plain objects.`,
    );
  }
  // Spread, because assigning to a new key named __proto__ would set the prototype.
  const copied = { ...value };
  for (const key of Object.keys(copied)) {
    if (copied[key] === undefined) delete copied[key];
    else copied[key] = copyPart(copied[key], key, path);
  }
  return copied;
}

function copyPart(part: unknown, key: string | number, path: (string | number)[]): unknown {
  path.push(key);
  const copied = copy(part, path);
  path.pop();
  return copied;
}
