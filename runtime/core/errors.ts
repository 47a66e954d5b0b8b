/** A fault that the context itself reports. */
export class ContextError extends Error {
  /** Further errors that came up while cleaning up after this one. */
  readonly suppressed: unknown[] = [];
}

/** A bean could not be built. `cause` is what its code threw. */
export class BeanCreationError extends ContextError {
  override readonly name: string = "BeanCreationError";
  declare readonly beanName: string;
  /** The beans that were being built, from the outermost down to `beanName`. */
  declare readonly path: readonly string[];

  /** When `cause` is itself such an error, `path` is put in front of its path. */
  constructor(path: readonly string[], cause: unknown, fileOf: (name: string) => string | undefined) {
    if (cause instanceof BeanCreationError) {
      path = [...path, ...cause.path];
      cause = cause.cause;
    }
    const beanName = path.at(-1)!;
    const reason = (cause as Error | undefined)?.message ?? JSON.stringify(cause);
    super(`Bean "${beanName}" (${fileOf(beanName)}) failed: ${reason}\n  path: ${path.join(" -> ")}`, {
      cause,
    });
    this.beanName = beanName;
    this.path = path;
  }
}
