import type { Exchange } from "./exchange.js";

/** The same response, which calls `end` when its body is finished, fails or is given up. */
export function watchedResponse(
  response: Response,
  exchange: Exchange,
  within: <T>(code: () => T) => T,
  end: (failure?: unknown) => void,
): Response {
  const reader = response.body!.getReader();
  const cancel = (reason?: unknown): Promise<void> => {
    const cancelled = within(() => reader.cancel(reason)).catch(() => {});
    end();
    return cancelled;
  };
  const body = new ReadableStream(
    {
      async pull(controller) {
        try {
          const next = await within(() => reader.read());
          if (!next.done) return controller.enqueue(next.value);
        } catch (error) {
          end(error);
          // A server may send the message to the client, so the real one is only the cause.
          throw new Error("The body of the response failed.", { cause: error });
        }
        end();
        controller.close();
      },
      cancel,
    },
    { highWaterMark: 0 },
  );
  exchange.onGone(() => void cancel());
  return new Response(body, response);
}
