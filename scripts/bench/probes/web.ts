// Starts a server on loopback, loads it, and prints one figure. Every answer is checked against its request.
// Usage: web <server.js> <cpu|wall|heap> <requests> <order as JSON>
import { fork } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";

const CONNECTIONS = 100;
/** The optimising compiler is still at work after 10,000 requests. */
const MOST_WARM_UP = 60_000;
const TIME_LIMIT_MS = 180_000;

const [script = "", figure = "", count = "", orderText = ""] = process.argv.slice(2);
const order = JSON.parse(orderText) as { id: number; address: object };
const requests = Number(count);

const server = fork(script, { execArgv: ["--expose-gc"], stdio: ["ignore", "ignore", "inherit", "ipc"] });
process.on("exit", () => server.kill());
server.on("exit", () => fail("The server ended."));
setTimeout(() => fail("The load did not end in time."), TIME_LIMIT_MS);
const [port] = (await once(server, "message")) as [number];

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

async function ask(what: "cpu" | "heap"): Promise<number> {
  server.send(what);
  return ((await once(server, "message")) as [number])[0];
}

async function checkRefusals(): Promise<void> {
  const faults = [
    { id: 0 },
    { name: "" },
    { age: 151 },
    { total: -1 },
    { address: { ...order.address, zip: "1" } },
  ];
  for (const fault of faults) {
    const response = await fetch(`http://127.0.0.1:${port}/orders`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ ...order, ...fault }),
    });
    await response.arrayBuffer();
    if (response.status !== 400) fail(`${JSON.stringify(fault)} got the status ${response.status}.`);
  }
}

const afterId = JSON.stringify({ ...order, id: undefined }).slice(1);
let lastId = 0;

/** Writes to the socket itself: an HTTP client would cost more than the server, and set the pace. */
function drive(endId: number): Promise<void> {
  const socket = connect({ port, host: "127.0.0.1", noDelay: true }).setEncoding("latin1");
  let received = "";
  let id = 0;
  const send = (): void => {
    received = "";
    if (lastId === endId) return void socket.end();
    const body = `{"id":${(id = ++lastId)},${afterId}`;
    socket.write(
      `POST /orders HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
    );
  };
  socket.on("connect", send).on("error", (error) => fail(error.message));
  socket.on("data", (text: string) => {
    if (!(received += text).endsWith("}")) return;
    if (!received.startsWith("HTTP/1.1 201") || !received.endsWith(`\r\n\r\n{"id":${id},"entries":1}`))
      fail(`Order ${id} got this answer:\n${received}`);
    id = 0;
    send();
  });
  return once(socket, "close").then(() => void (id === 0 || fail(`Order ${id} got no answer.`)));
}

async function load(total: number): Promise<void> {
  const endId = lastId + total;
  await Promise.all(Array.from({ length: CONNECTIONS }, () => drive(endId)));
}

const read = async (): Promise<number> =>
  figure === "wall" ? performance.now() * 1e6 : ask(figure === "heap" ? "heap" : "cpu");

await checkRefusals();
await load(Math.min(requests, MOST_WARM_UP));
const before = await read();
await load(requests);
const growth = (await read()) - before;
// A probe's figure is above 0, so a heap that shrank counts as one byte.
process.stdout.write(`${figure === "heap" ? Math.max(1, growth) : growth / requests}\n`, () =>
  process.exit(0),
);
