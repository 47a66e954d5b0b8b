/** Header values by name. A list gives one header for each item, as `set-cookie` needs. */
export type ResponseHeaders = Readonly<Record<string, string | readonly string[]>>;

/** A result with its own status and headers. It is cheaper than a `Response`. */
export class ResponseEntity<T = undefined> {
  constructor(
    readonly status: number,
    readonly body?: T,
    readonly headers: ResponseHeaders = {},
  ) {}

  /** 200. */
  static ok<T>(body: T, headers?: ResponseHeaders): ResponseEntity<T> {
    return new ResponseEntity(200, body, headers);
  }

  /** 201, with the new resource's address. */
  static created<T = undefined>(location: string, body?: T): ResponseEntity<T> {
    return new ResponseEntity(201, body, { location });
  }

  /** 204. */
  static noContent(): ResponseEntity {
    return new ResponseEntity(204);
  }

  /** 303, which sends a browser on after a form. */
  static seeOther(location: string): ResponseEntity {
    return new ResponseEntity(303, undefined, { location });
  }
}
