export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | null | undefined)?.then === "function";

/** A promise that carries what user code threw, whether or not that is an `Error`. */
export const rejection = (thrown: unknown): Promise<never> => Promise.reject(thrown as Error);
