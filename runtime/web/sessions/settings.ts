import { serialize } from "cookie";
import { ContextError } from "../../core/errors.js";
import type { Clock } from "../../scheduling/clock.js";

/** How long sessions last, how many are kept, and their cookie. */
export interface SessionOptions {
  /** Milliseconds without a request, after which a session ends. The default is 30 minutes. */
  readonly timeout?: number | undefined;
  /** The default is 10,000. */
  readonly maxSessions?: number | undefined;
  readonly cookie?: SessionCookieOptions | undefined;
}

/** The cookie that holds a session's id. It is always `HttpOnly`. */
export interface SessionCookieOptions {
  /** The default is `SESSION`. */
  readonly name?: string | undefined;
  /** The default is `/`. */
  readonly path?: string | undefined;
  readonly domain?: string | undefined;
  /** The default is `lax`. */
  readonly sameSite?: "lax" | "strict" | "none" | undefined;
  /** By default, whether the request came over HTTPS. */
  readonly secure?: boolean | undefined;
}

export interface SessionSettings {
  readonly timeout: number;
  readonly maxSessions: number;
  readonly clock: Clock;
  readonly cookieName: string;
  /** The `set-cookie` header for an id, or the one that removes the cookie. */
  setCookie(id: string | undefined, isHttps: boolean): string;
}

/** The store takes its room at start-up. */
const MOST_SESSIONS = 1_000_000;

function refuse(problem: string): never {
  throw new ContextError(`The session settings are wrong: ${problem}`);
}

/** Fills in the defaults, and refuses at start-up what would fail at the first request. */
export function settingsOf(options: SessionOptions, clock: Clock): SessionSettings {
  const { timeout = 30 * 60_000, maxSessions = 10_000 } = options;
  if (!(Number.isFinite(timeout) && timeout > 0)) refuse(`the timeout is ${timeout}. Give a time above 0.`);
  if (!(Number.isInteger(maxSessions) && maxSessions > 0 && maxSessions <= MOST_SESSIONS))
    refuse(`the most sessions to keep is ${maxSessions}. Give a whole number from 1 to ${MOST_SESSIONS}.`);

  const { name = "SESSION", path = "/", domain, sameSite = "lax", secure } = options.cookie ?? {};
  const mustBeSecure = /^none$/i.test(sameSite) || /^__(host|secure)-/i.test(name);
  if (mustBeSecure && secure === false)
    refuse(
      `browsers drop the cookie "${name}" with SameSite=${sameSite} unless it is secure. Leave "secure" out.`,
    );

  const setCookie = (id: string | undefined, isHttps: boolean): string =>
    serialize(name, id ?? "", {
      path,
      sameSite,
      httpOnly: true,
      secure: secure ?? (mustBeSecure || isHttps),
      ...(domain !== undefined && { domain }),
      ...(id === undefined && { maxAge: 0 }),
    });
  try {
    setCookie(undefined, false);
  } catch (error) {
    refuse(`the cookie's ${(error as Error).message}. Correct it, or leave it out.`);
  }
  return { timeout, maxSessions, clock, cookieName: name, setCookie };
}
