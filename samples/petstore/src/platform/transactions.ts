import { AsyncLocalStorage } from "node:async_hooks";
import type { PGlite, Transaction } from "@electric-sql/pglite";
import { Interceptor, interceptorBinding, type MethodInterceptor, type MethodInvocation } from "prewire";

/** The method's queries are committed together, or rolled back if it throws. */
export const Transactional = interceptorBinding("Transactional");

@Interceptor(Transactional)
export class Transactions implements MethodInterceptor {
  readonly #current = new AsyncLocalStorage<Transaction>();

  constructor(private readonly database: PGlite) {}

  /** Where to send a query: the caller's transaction, or else the database. */
  get connection(): Pick<Transaction, "query"> {
    return this.#open() ?? this.database;
  }

  /** Joins the caller's transaction, or else begins one. */
  async invoke(invocation: MethodInvocation): Promise<unknown> {
    if (this.#open()) return invocation.proceed();
    return this.database.transaction(async (transaction) =>
      this.#current.run(transaction, () => invocation.proceed()),
    );
  }

  // Work that a method leaves running still sees its transaction after the end.
  #open(): Transaction | undefined {
    const transaction = this.#current.getStore();
    return transaction?.closed ? undefined : transaction;
  }
}
