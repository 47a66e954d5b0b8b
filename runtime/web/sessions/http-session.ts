import { ContextError } from "../../core/errors.js";

/** The session of a request. */
export interface HttpSession {
  /** Ends the session, as at a logout. Its beans are destroyed when its requests have ended. */
  invalidate(): void;
  /** Keeps the beans under a new id, as is due at a login. */
  changeId(): void;
}

export const SESSION = Symbol("prewire.session");

/** The session of a request whose route can reach a session bean. Takes the standard request or the server's. */
export function sessionOf(request: object): HttpSession {
  const session = (request as { [SESSION]?: HttpSession })[SESSION];
  if (session) return session;
  throw new ContextError(
    'This request has no session. Call sessionOf in a controller that uses a bean with @Scope("session").',
  );
}

/** Lets `sessionOf` take a request that stands for another. */
export const withSessionOf = (original: object, copy: Request): Request =>
  Object.defineProperty(copy, SESSION, { get: () => Reflect.get(original, SESSION) as unknown });
