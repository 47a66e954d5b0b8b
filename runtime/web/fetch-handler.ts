import { ResponseStatusException } from "./errors.js";
import { webOf, type Exchange, type Reply } from "./exchange.js";

/** The routes of a context as a standard handler, for Hono, Bun, Deno and the edge. */
export function fetchHandler(context: object): (request: Request) => Promise<Response> {
  const web = webOf(context);
  return async (request) => responseOf(await web.dispatch(new FetchExchange(request)));
}

class FetchExchange implements Exchange {
  readonly method: string;
  readonly path: string;
  readonly query: string;

  constructor(readonly native: Request) {
    const [, path, query] = /^[^/]*\/\/[^/?#]*([^?#]*)\??([^#]*)/.exec(native.url) ?? [];
    this.method = native.method.toUpperCase();
    this.path = path || "/";
    this.query = query ?? "";
  }

  header(name: string): string | undefined {
    return this.native.headers.get(name) ?? undefined;
  }

  async body(limit: number): Promise<Uint8Array | undefined> {
    const reader = this.native.body?.getReader();
    if (!reader) return undefined;
    const stop = (): void => void reader.cancel().catch(() => {});
    this.onGone(stop);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      const chunk = next.value as Uint8Array;
      if ((size += chunk.length) > limit) {
        stop();
        throw new ResponseStatusException(413);
      }
      chunks.push(chunk);
    }
    // What came before the client left is only a part.
    if (this.native.signal.aborted) throw new ResponseStatusException(400);
    if (chunks.length === 1) return chunks[0];
    const bytes = new Uint8Array(size);
    chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
    return bytes;
  }

  request(): Request {
    return this.native;
  }

  onGone(listener: () => void): void {
    const { signal } = this.native;
    if (signal.aborted) listener();
    else signal.addEventListener("abort", listener, { once: true });
  }
}

function responseOf(reply: Reply): Response {
  if (reply.response) return reply.response;
  const headers = new Headers();
  for (const [name, values] of Object.entries(reply.headers))
    for (const value of [values].flat()) headers.append(name, value);
  // The rest of the body is never read, so the connection cannot carry another request.
  if (reply.status === 413) headers.set("connection", "close");
  return new Response((reply.body ?? null) as string | null, { status: reply.status, headers });
}
