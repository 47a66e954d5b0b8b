import { once } from "node:events";
import { createServer, request } from "node:http";
import { getRequestListener } from "@hono/node-server";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { expressMiddleware } from "prewire/express";
import { fastifyPlugin } from "prewire/fastify";
import { FakeClock } from "prewire/testing";
import { fetchHandler } from "prewire/web";
import { shop } from "./shop.js";

/** Each gives a Node server with the controllers, a header from middleware, a route and a 404 of its own. */
export const SERVERS = {
  Hono(context, { prefix }) {
    const app = new Hono();
    app.use(async (call, next) => (await next(), call.header("x-own", "yes")));
    app.post("/own", async (call) => call.json(await call.req.json()));
    app.mount(prefix || "/", fetchHandler(context));
    return createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  },

  async Fastify(context, { prefix, before, options }) {
    const app = Fastify();
    app.addHook("onRequest", async (_request, reply) => void reply.header("x-own", "yes"));
    await before?.(app);
    await app.register(fastifyPlugin(context, options), { prefix });
    app.post("/own", async ({ body }) => body);
    app.setNotFoundHandler((_request, reply) => reply.code(404).send("own 404"));
    await app.ready();
    return app.server;
  },

  Express(context, { prefix, before }) {
    const app = express();
    app.use((_request, response, next) => (response.set("x-own", "yes"), next()));
    before?.(app);
    app.use(prefix || "/", expressMiddleware(context));
    app.post("/own", express.json(), ({ body }, response) => response.json(body));
    app.use((_request, response) => response.status(404).send("own 404"));
    return createServer(app);
  },
};

/** Runs `check` against a new context on a new server on loopback. */
export async function withServer(name, { web, prefix = "", ...setUp }, check) {
  const clock = new FakeClock();
  const errors = [];
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const onError = (error) => errors.push(error);
  const context = await shop.createContext({ web, overrides: { clock }, onError, onWarning });
  const { journal } = context.beans;
  const server = await SERVERS[name](context, { prefix, ...setUp });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();

  /** A request whose body is still to be written. `answer` has the whole response. */
  function open(method, path, headers) {
    const call = request({ host: "127.0.0.1", port, method, path, headers });
    const answer = once(call, "response").then(async ([response]) => {
      const text = Buffer.concat(await response.toArray()).toString();
      const json = text && /json/.test(response.headers["content-type"]) ? JSON.parse(text) : undefined;
      return { status: response.statusCode, headers: response.headers, text, json };
    });
    // Tests that hang up do not wait for the answer.
    answer.catch(() => {});
    return Object.assign(
      call.on("error", () => {}),
      { answer },
    );
  }

  const send = (method, path, headers, body) => open(method, path, headers).end(body).answer;
  const post = (path, body, headers) =>
    send("POST", path, { ...JSON_TYPE, ...headers }, typeof body === "string" ? body : JSON.stringify(body));

  async function written(line) {
    while (!journal.lines.includes(line)) await new Promise((resolve) => (journal.onWrite = resolve));
  }

  let release = () => {};
  /** Holds requests at the gate, and returns what lets them go. */
  const hold = () => ((journal.gate = new Promise((resolve) => (release = resolve))), release);

  let timer;
  const stuck = new Promise((_resolve, reject) => {
    timer = setTimeout(() => reject(new Error(`Stuck after: ${journal.lines.join("; ")}`)), 15_000);
  });
  try {
    const { lines } = journal;
    await Promise.race([
      stuck,
      check({ context, server, port, clock, errors, warnings, lines, open, send, post, written, hold }),
    ]);
  } finally {
    clearTimeout(timer);
    release();
    server.close().closeAllConnections();
    await context.close();
  }
}

export const JSON_TYPE = { "content-type": "application/json" };

/** Declares one test for each server. */
export const onEachServer = (test) => (title, setUp, check) => {
  for (const name of Object.keys(SERVERS)) test(`${name}: ${title}`, () => withServer(name, setUp, check));
};
