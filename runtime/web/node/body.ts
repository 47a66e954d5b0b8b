import type { IncomingMessage } from "node:http";
import type { Readable } from "node:stream";
import { ResponseStatusException } from "../errors.js";
import type { ExchangeBody } from "../exchange.js";

/** A client may send one byte a chunk, and each chunk costs far more memory than that. */
const MAX_LOOSE_CHUNKS = 256;
const MAX_DISCARDED_BYTES = 2 ** 21;
const LINGER_MS = 2000;

/** Reads a stream to its end, or stops as soon as it passes `limit` bytes. */
export function readBody(stream: Readable, limit: number): Promise<Uint8Array | undefined> {
  return new Promise((resolve, reject) => {
    if (stream.destroyed) return reject(new ResponseStatusException(400));
    const chunks: Buffer[] = [];
    let joined = 0;
    let size = 0;
    let isSettled = false;
    const refuse = (status: number): void => {
      isSettled = true;
      chunks.length = 0;
      stream.off("data", onData).pause();
      reject(new ResponseStatusException(status));
    };
    const onData = (data: Buffer | string): void => {
      const chunk = typeof data === "string" ? Buffer.from(data) : data;
      if ((size += chunk.length) > limit) return refuse(413);
      if (chunks.push(chunk) - joined > MAX_LOOSE_CHUNKS)
        joined = chunks.push(Buffer.concat(chunks.splice(joined)));
    };
    const onBroken = (): void => {
      if (!isSettled) refuse(400);
    };
    const onEnd = (): void => {
      isSettled = true;
      resolve(chunks.length > 1 ? Buffer.concat(chunks) : chunks[0]);
    };
    stream.on("data", onData).on("end", onEnd).on("error", onBroken).on("close", onBroken).resume();
  });
}

/** What one of the server's own parsers made of the body. */
export function parsedBody(request: IncomingMessage, body: unknown): ExchangeBody {
  // Some parsers give `{}` for no body at all.
  if (body === undefined || request.headers["content-length"] === "0") return undefined;
  return typeof body === "string" || body instanceof Uint8Array ? body : { parsed: body };
}

/**
 * Gets rid of a body that is too large. To hang up at once would reset the connection, and a client that
 * is still sending would lose the answer. So a bounded amount is dropped, for a bounded time.
 */
export function discardBody(request: IncomingMessage): void {
  if (request.readableEnded || request.destroyed) return;
  const timer = setTimeout(() => request.destroy(), LINGER_MS).unref();
  let size = 0;
  request.unpipe().once("close", () => clearTimeout(timer));
  request
    .on("data", (chunk: Buffer) => (size += chunk.length) > MAX_DISCARDED_BYTES && request.pause())
    .resume();
}
