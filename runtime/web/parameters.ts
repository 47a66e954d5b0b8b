/** The part of the path that `{name}` matched, decoded and converted to `T`. */
export type PathVariable<_Name extends string, T = string> = T;

/** A parameter of the query or of a posted form, converted to `T`. A list takes every value. */
export type RequestParam<_Name extends string, T = string> = T;

/** A header, converted to `T`. */
export type RequestHeader<_Name extends string, T = string> = T;

/** A cookie, converted to `T`. */
export type CookieValue<_Name extends string, T = string> = T;

/** The JSON body, bound to `T` and validated. */
export type RequestBody<T> = T;

/** The posted form and the query, bound to `T` and validated. */
export type ModelAttribute<T> = T;

/** The language tag that `Accept-Language` prefers, such as `de-CH`. A parameter may be an `Intl.Locale` too. */
export type RequestLocale = string;

/** The server's own request object: Fastify's, Express's, or the standard `Request`. */
export type NativeRequest<T = unknown> = T;
