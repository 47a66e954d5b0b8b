import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** @returns {Promise<number>} */
async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/**
 * Starts a redis-server of our own on a free loopback port. It ends with this process at the latest.
 * @param {readonly string[]} [args]
 */
export async function startRedis(args = []) {
  const port = await freePort();
  const dir = mkdtempSync(join(tmpdir(), "prewire-redis-"));
  /** @type {import("node:child_process").ChildProcessWithoutNullStreams} */
  let server;
  process.on("exit", () => {
    server.kill("SIGKILL");
    rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
  });

  /** @returns {Promise<void>} */
  const start = () =>
    new Promise((resolve, reject) => {
      server = spawn("redis-server", [
        "--bind",
        "127.0.0.1",
        "--port",
        `${port}`,
        "--dir",
        dir,
        "--save",
        "",
        ...args,
      ]);
      let log = "";
      server.on("error", (cause) =>
        reject(new Error("redis-server did not start. Is it installed?", { cause })),
      );
      server.on("exit", () => reject(new Error(`redis-server ended:\n${log}`)));
      server.stdout.on("data", (text) => (log += text).includes("Ready to accept connections") && resolve());
      server.unref();
      for (const stream of [server.stdin, server.stdout, server.stderr])
        /** @type {import("node:net").Socket} */ (stream).unref();
      // Only the wait for its start holds this process.
      const hold = setTimeout(() => reject(new Error(`redis-server is not ready:\n${log}`)), 20_000);
      server.stdout.on("data", () => log.includes("Ready to accept connections") && clearTimeout(hold));
      server.on("close", () => clearTimeout(hold));
    });

  /** As a crash would. */
  const kill = async () => {
    server.ref();
    server.kill("SIGKILL");
    await once(server, "exit");
  };

  await start();
  return { port, url: `redis://127.0.0.1:${port}`, start, kill };
}
