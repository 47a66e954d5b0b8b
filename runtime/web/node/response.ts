import { Readable } from "node:stream";
import type { PlainReply } from "../exchange.js";

/** The headers of a standard response, with each cookie on its own. */
export function headersOf({ headers }: Response): PlainReply["headers"] {
  const cookies = headers.getSetCookie();
  return { ...Object.fromEntries(headers), ...(cookies.length > 0 && { "set-cookie": cookies }) };
}

/** The body of a standard response. Destroying the stream cancels it. */
export function streamOf({ body }: Response, method: string): Readable | undefined {
  if (!body) return undefined;
  const reader = body.getReader();
  const cancel = (): void => void reader.cancel().catch(() => {});
  if (method === "HEAD") return void cancel();
  return new Readable({
    read() {
      reader.read().then(
        ({ done, value }) => this.push(done ? null : value),
        // A server may show the message to the client, so the real one goes in the cause.
        (cause: unknown) => this.destroy(new Error("The body of the response failed.", { cause })),
      );
    },
    destroy(error, done) {
      cancel();
      done(error);
    },
  });
}
