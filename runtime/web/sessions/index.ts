import { parse } from "cookie";
import { ContextError } from "../../core/errors.js";
import type { Clock } from "../../scheduling/clock.js";
import type { ScopeMethods } from "../../scopes/open-scope.js";
import type { Exchange, Sessions, SessionVisit } from "../exchange.js";
import { SESSION, type HttpSession } from "./http-session.js";
import { settingsOf, type SessionOptions } from "./settings.js";
import { SessionStore, type Session } from "./store.js";

export type { SessionCookieOptions, SessionOptions } from "./settings.js";

/** What express-session and @fastify/session add to a request, and how each server tells the protocol. */
interface NativeRequest {
  readonly sessionID?: unknown;
  readonly session?: { readonly sessionId?: unknown; prewire?: boolean } | null;
  readonly protocol?: string;
  readonly url?: string;
  [SESSION]?: HttpSession;
}

/** Sessions that follow the server's where it has them, and else a cookie of their own. */
export function createSessions(context: object, options: SessionOptions, clock: Clock): Sessions {
  const settings = settingsOf(options, clock);
  const store = new SessionStore(settings);
  const create = (key: string): Session => store.create(key, (context as ScopeMethods).openScope("session"));

  function followServer(native: NativeRequest, key: string): SessionVisit {
    const session = store.enter(key) ?? create(key);
    // A server may not save a session that holds nothing.
    native.session!.prewire = true;
    native[SESSION] = { invalidate: () => store.end(session), changeId: refuseToChangeId };
    return {
      scope: session.scope,
      release() {
        if (serverKeyOf(native) !== key) store.end(session);
        store.leave(session);
      },
    };
  }

  function followCookie(exchange: Exchange, native: NativeRequest): SessionVisit {
    const sentId = parse(exchange.header("cookie") ?? "")[settings.cookieName];
    // An id that we do not know is never taken over, so a client cannot choose one.
    const known = sentId !== undefined && OWN_ID.test(sentId) ? store.enter(sentId) : undefined;
    const session = known ?? create(newId());
    const cookieFor = (id?: string) => ({ "set-cookie": settings.setCookie(id, isHttps(exchange, native)) });
    // Only the request that made an id learns it.
    const visit = {
      scope: session.scope,
      headers: known ? undefined : cookieFor(session.key),
      release: () => store.leave(session),
    };
    native[SESSION] = {
      invalidate() {
        store.end(session);
        visit.headers = cookieFor();
      },
      changeId() {
        store.rename(session, newId());
        if (!session.hasEnded) visit.headers = cookieFor(session.key);
      },
    };
    return visit;
  }

  return {
    open(exchange) {
      const native = exchange.native as NativeRequest;
      const key = serverKeyOf(native);
      return key === undefined ? followCookie(exchange, native) : followServer(native, key);
    },
    close: () => store.close(),
  };
}

const OWN_ID = /^[\da-f]{64}$/;

function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(32));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Never of the form of our own ids, so our cookie cannot name a session of the server's. */
function serverKeyOf(native: NativeRequest): string | undefined {
  const id = native.session ? (native.sessionID ?? native.session.sessionId) : undefined;
  return typeof id === "string" ? `server:${id}` : undefined;
}

/** The proxy's header needs no trust here: a client that lies only makes its own cookie stricter. */
function isHttps(exchange: Exchange, native: NativeRequest): boolean {
  return (
    /^https/i.test(native.protocol ?? native.url ?? "") ||
    /^https/i.test(exchange.header("x-forwarded-proto") ?? "")
  );
}

function refuseToChangeId(): never {
  throw new ContextError(
    "The server keeps this session, so its id is the server's. Call request.session.regenerate().",
  );
}
