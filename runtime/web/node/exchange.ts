import type { IncomingMessage, ServerResponse } from "node:http";
import type { Readable } from "node:stream";
import type { Exchange, ExchangeBody } from "../exchange.js";
import { withSessionOf } from "../sessions/http-session.js";
import { parsedBody, readBody } from "./body.js";

/** What the requests of Fastify and Express have in common. Both follow the server's trust in proxies. */
export interface ServerRequest {
  readonly protocol: string;
  readonly host: string | undefined;
  readonly body?: unknown;
}

/** A request to a server that rests on `node:http`. */
export class NodeExchange implements Exchange {
  readonly method: string;
  readonly path: string;
  readonly query: string;
  #request: Request | undefined;

  /** `payload` is the body that nobody has read yet. Without it, the server's parser has read it. */
  constructor(
    readonly native: ServerRequest,
    private readonly incoming: IncomingMessage,
    private readonly outgoing: ServerResponse,
    url: string,
    private readonly payload: Readable | undefined,
  ) {
    // A request line may hold a whole URL.
    const target = url.startsWith("/") ? url : url.replace(/^[^/]*\/\/[^/?]*\/?/, "/");
    const mark = target.indexOf("?");
    this.method = incoming.method!;
    this.path = mark < 0 ? target : target.slice(0, mark);
    this.query = mark < 0 ? "" : target.slice(mark + 1);
  }

  header(name: string): string | undefined {
    const value = this.incoming.headers[name];
    return typeof value === "string" ? value : Array.isArray(value) ? value.join(", ") : undefined;
  }

  body(limit: number): ExchangeBody | Promise<ExchangeBody> {
    return this.payload ? readBody(this.payload, limit) : parsedBody(this.incoming, this.native.body);
  }

  request(): Request {
    return (this.#request ??= this.#standardRequest());
  }

  onGone(listener: () => void): void {
    const { outgoing } = this;
    if (outgoing.destroyed || this.incoming.socket?.destroyed) listener();
    else outgoing.on("close", () => outgoing.writableEnded || listener());
  }

  #standardRequest(): Request {
    const url = new URL("http://localhost");
    // The setters ignore what is not valid, so a bad Host header can neither throw nor change the path.
    url.protocol = this.native.protocol;
    url.host = this.header("host") ?? "";
    url.host = this.native.host ?? "";
    url.pathname = this.path;
    url.search = this.query;
    const headers = new Headers();
    for (const name of Object.keys(this.incoming.headers))
      if (!name.startsWith(":")) headers.set(name, this.header(name) ?? "");
    const gone = new AbortController();
    this.onGone(() => gone.abort());
    const request = new Request(url, { method: this.method, headers, signal: gone.signal });
    return withSessionOf(this.native, request);
  }
}
