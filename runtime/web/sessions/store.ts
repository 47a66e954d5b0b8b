import { LRUCache } from "lru-cache";
import type { SessionVisit } from "../exchange.js";
import type { SessionSettings } from "./settings.js";

export interface Session {
  key: string;
  readonly scope: SessionVisit["scope"];
  /** Its requests in flight. Its beans are not destroyed while there is one. */
  visitors: number;
  hasEnded: boolean;
  expiresAt: number;
  cancelTimer: (() => void) | undefined;
}

/** The live sessions of one context: bounded in number, and ended when idle. */
export class SessionStore {
  // Kept apart, so that a flood of clients without cookies evicts its own sessions and not those in use.
  readonly #seenOnce: LRUCache<string, Session>;
  readonly #returned: LRUCache<string, Session>;
  readonly #closing = new Set<Promise<void>>();

  constructor(private readonly settings: SessionSettings) {
    this.#seenOnce = new LRUCache({ max: settings.maxSessions });
    this.#returned = new LRUCache({ max: settings.maxSessions });
  }

  /** Begins a visit to the session with this key, if it is alive. */
  enter(key: string): Session | undefined {
    const session = this.#returned.get(key) ?? this.#seenOnce.get(key);
    if (!session) return undefined;
    // Its timer may be late.
    if (session.visitors === 0 && this.settings.clock.elapsed() >= session.expiresAt)
      return void this.end(session);
    if (this.#seenOnce.delete(key)) this.#returned.set(key, session);
    session.visitors++;
    return session;
  }

  /** Adds a session, and begins its first visit. */
  create(key: string, scope: Session["scope"]): Session {
    const { maxSessions } = this.settings;
    if (this.#seenOnce.size + this.#returned.size >= maxSessions) {
      // Newcomers keep a share, or a full store would give none of them the time to come back.
      const isOverShare = this.#seenOnce.size > maxSessions / 4;
      this.end((isOverShare ? this.#seenOnce : this.#returned).pop()!);
    }
    const session = { key, scope, visitors: 1, hasEnded: false, expiresAt: 0, cancelTimer: undefined };
    this.#seenOnce.set(key, session);
    return session;
  }

  leave(session: Session): void {
    if (--session.visitors > 0) return;
    if (session.hasEnded) return this.#destroy(session);
    session.expiresAt = this.settings.clock.elapsed() + this.settings.timeout;
    if (!session.cancelTimer) this.#watch(session);
  }

  rename(session: Session, key: string): void {
    if (session.hasEnded) return;
    this.#forget(session);
    this.#returned.set((session.key = key), session);
  }

  /** No further request finds it. Its beans are destroyed once its visitors have left. */
  end(session: Session): void {
    if (session.hasEnded) return;
    session.hasEnded = true;
    session.cancelTimer?.();
    this.#forget(session);
    if (session.visitors === 0) this.#destroy(session);
  }

  async close(): Promise<void> {
    for (const session of [...this.#seenOnce.values(), ...this.#returned.values()]) this.end(session);
    await Promise.all(this.#closing);
  }

  #forget({ key }: Session): void {
    if (!this.#seenOnce.delete(key)) this.#returned.delete(key);
  }

  /** One timer serves many visits: when it fires too soon, it is set again for the rest. */
  #watch(session: Session): void {
    const { clock } = this.settings;
    const check = (): void => {
      session.cancelTimer = undefined;
      if (session.visitors > 0) return;
      if (clock.elapsed() >= session.expiresAt) this.end(session);
      else this.#watch(session);
    };
    session.cancelTimer = clock.setTimer(check, session.expiresAt - clock.elapsed(), { keepsAlive: false });
  }

  /** A scope reports its beans' failures itself, so its `close` does not reject. */
  #destroy({ scope }: Session): void {
    const closing = scope.close().finally(() => this.#closing.delete(closing));
    this.#closing.add(closing);
  }
}
