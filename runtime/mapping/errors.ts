/** One field that could not be mapped. */
export interface MappingFailure {
  /** In the target, such as `lines[2].price`. Empty for the target as a whole. */
  readonly path: string;
  /** What the source held. */
  readonly value: unknown;
  readonly cause: Error;
}

const MAX_LISTED = 20;
const MAX_PATH = 200;

function describe({ path, cause }: MappingFailure): string {
  const shown = path.length > MAX_PATH ? `${path.slice(0, MAX_PATH / 2)}…${path.slice(-MAX_PATH / 2)}` : path;
  return `\n  ${shown || "(the whole)"}: ${cause.message}`;
}

/** Lists every field that failed. The message leaves the values out, since they may be secrets. */
export class MappingError extends Error {
  override name = "MappingError";

  constructor(
    what: string,
    readonly failures: readonly MappingFailure[],
  ) {
    const more = failures.length - MAX_LISTED;
    const lines = failures.slice(0, MAX_LISTED).map(describe).join("");
    super(`Cannot map ${what}:${lines}${more > 0 ? `\n  and ${more} more` : ""}`);
  }
}
