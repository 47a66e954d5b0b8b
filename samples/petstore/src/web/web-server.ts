import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { Component, PreDestroy, type Value } from "prewire";

const LAST_BYTES_MS = 1000;

@Component
export class WebServer {
  private server: Server | undefined;

  constructor(
    private readonly host: Value<"${petstore.web.host}">,
    private readonly port: Value<"${petstore.web.port}", number>,
  ) {}

  /** Returns the address, once it accepts connections. */
  async listen(handler: (request: Request) => Promise<Response>): Promise<string> {
    const server = createServer(getRequestListener(handler));
    await once(server.listen(this.port, this.host), "listening");
    this.server = server;
    const { address, family, port } = server.address() as AddressInfo;
    return `http://${family === "IPv6" ? `[${address}]` : address}:${port}/`;
  }

  /** Beans are destroyed after the requests in flight have been answered. */
  @PreDestroy
  async close(): Promise<void> {
    const { server } = this;
    if (!server) return;
    // Browsers open spare connections, which would keep the server waiting.
    setTimeout(() => server.closeAllConnections(), LAST_BYTES_MS).unref();
    await once(server.close(), "close");
  }
}
