const refuse = (name: string, value: unknown, wanted: string): never => {
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new RangeError(`${name} is ${shown}. Give ${wanted}.`);
};

export const count = (name: string, value: number, least: number): number =>
  (Number.isInteger(value) || value === Infinity) && value >= least
    ? value
    : refuse(name, value, `a whole number, ${least} or more`);

export const seconds = (name: string, value: number): number =>
  typeof value === "number" && value >= 0 ? value : refuse(name, value, "a number of seconds, 0 or more");

/** Also takes Spring's spelling, such as `CALLER_RUNS`. */
export const oneOf = <T extends string>(name: string, value: string, choices: readonly T[]): T =>
  choices.find((choice) => choice === String(value).toLowerCase().replaceAll("_", "-")) ??
  refuse(name, value, `one of ${choices.join(", ")}`);

/** Options go through the properties of the same names, which check them. */
export function applyOptions(executor: object, options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (!(name in executor)) throw new TypeError(`This executor has no option "${name}".`);
    if (value !== undefined) (executor as Record<string, unknown>)[name] = value;
  }
}
