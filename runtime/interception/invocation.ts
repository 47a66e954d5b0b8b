/** One call of an intercepted method. */
export interface MethodInvocation<Attributes extends object = object> {
  readonly target: object;
  readonly beanName: string;
  readonly method: string;
  readonly args: readonly unknown[];
  /** What the binding was given. A bare binding gives none, so each may be absent. */
  readonly attributes: Readonly<Partial<Attributes>>;
  /** The method is declared to return a promise. */
  readonly isAsync: boolean;
  /** Runs the next interceptor, or else the method, with these arguments or the same. It may be called again. */
  proceed(args?: readonly unknown[]): unknown;
}

/** Runs in place of the marked methods. If `invoke` returns a promise, they must too. */
export interface MethodInterceptor<Attributes extends object = object> {
  invoke(invocation: MethodInvocation<Attributes>): unknown;
}
