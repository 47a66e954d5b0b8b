import assert from "node:assert/strict";
import fastifyCookie from "@fastify/cookie";
import fastifySession from "@fastify/session";
import expressSession from "express-session";
import { test } from "uvu";
import { onEachServer, withServer } from "./servers.js";
import { shop } from "./shop.js";

const each = onEachServer(test);
const MINUTE = 60_000;

/** A client that keeps its cookie. */
function shopper(send, cookie = "") {
  return {
    cookie,
    async post(path, headers) {
      const answer = await send("POST", path, { cookie: this.cookie, ...headers });
      this.setCookie = answer.headers["set-cookie"]?.join("\n");
      this.cookie = this.setCookie?.split(";")[0] ?? this.cookie;
      return answer.json;
    },
    add(item, headers) {
      return this.post(`/basket/${item}`, headers);
    },
  };
}

each("each client has its own session, under an id that it cannot choose", {}, async ({ send }) => {
  const [ann, bob] = [shopper(send), shopper(send)];
  assert.deepEqual(await ann.add("tea"), ["tea"]);
  assert.match(ann.setCookie, /^SESSION=[\da-f]{64}; Path=\/; HttpOnly; SameSite=Lax$/);
  assert.deepEqual(await bob.add("jam", { "x-forwarded-proto": "https" }), ["jam"]);
  assert.match(bob.setCookie, /; Secure/);
  assert.deepEqual(await ann.add("bun"), ["tea", "bun"]);
  assert.equal(ann.setCookie, undefined);

  for (const chosen of [
    `SESSION=${"a".repeat(64)}`,
    "SESSION=",
    "SESSION=%E0%A4",
    "SESSION=__proto__",
    ";;=",
  ]) {
    for (const item of ["one", "two"]) {
      const client = shopper(send, chosen);
      assert.deepEqual(await client.add(item), [item]);
      assert.notEqual(client.cookie, chosen);
    }
  }
  assert.equal((await send("GET", "/items/1")).headers["set-cookie"], undefined);
});

each("an idle session expires, and its beans are destroyed", {}, async ({ send, clock, written, lines }) => {
  const ann = shopper(send);
  await ann.add("tea");
  await clock.advance(29 * MINUTE);
  await ann.add("bun");
  await clock.advance(29 * MINUTE);
  assert.deepEqual(lines, ["adding tea", "adding bun"]);
  await clock.advance(MINUTE);
  await written("basket tea,bun ended");
  assert.equal(clock.pendingTimers, 0);
  assert.deepEqual(await ann.add("jam"), ["jam"]);
});

const atMost = (maxSessions) => ({ web: { session: { maxSessions } } });

each("a flood evicts its own sessions, not those in use", atMost(4), async ({ send, written, lines }) => {
  const ann = shopper(send);
  await ann.add("tea");
  await ann.add("bun");
  for (let index = 0; index < 20; index++) await shopper(send).add(`n${index}`);
  await written("basket n16 ended");
  assert.equal(lines.filter((line) => line.endsWith("ended")).length, 17);
  assert.deepEqual(await ann.add("jam"), ["tea", "bun", "jam"]);
});

each("a request keeps its beans through expiry and eviction", atMost(1), async (server) => {
  const { send, clock, written, hold, lines } = server;
  const release = hold();
  const answer = shopper(send).add("slow");
  await written("adding slow");
  await clock.advance(60 * MINUTE);
  await shopper(send).add("tea");
  assert.deepEqual(lines, ["adding slow", "adding tea"]);
  release();
  assert.deepEqual(await answer, ["slow"]);
  await written("basket slow ended");
});

each("a login changes the id, and a logout ends the session", {}, async ({ send, written }) => {
  const ann = shopper(send);
  await ann.add("tea");
  const beforeLogin = ann.cookie;
  await ann.post("/login");
  assert.deepEqual(await shopper(send, beforeLogin).add("x"), ["x"]);
  assert.deepEqual(await ann.add("bun"), ["tea", "bun"]);
  const beforeLogout = ann.cookie;
  await ann.post("/logout");
  assert.match(ann.setCookie, /^SESSION=; Max-Age=0/);
  await written("basket tea,bun ended");
  assert.deepEqual(await shopper(send, beforeLogout).add("y"), ["y"]);
});

each("close() destroys sessions before singletons", {}, async ({ context, send, clock, lines }) => {
  await shopper(send).add("tea");
  await context.close();
  assert.deepEqual(lines, ["adding tea", "basket tea ended", "context ended"]);
  assert.equal(clock.pendingTimers, 0);
});

const strictCookie = { web: { session: { cookie: { name: "__Host-shop", sameSite: "strict" } } } };

each("the cookie is adjustable", strictCookie, async ({ send }) => {
  const ann = shopper(send);
  await ann.add("tea");
  assert.match(ann.setCookie, /^__Host-shop=\w+; Path=\/; HttpOnly; Secure; SameSite=Strict$/);
  assert.deepEqual(await ann.add("bun"), ["tea", "bun"]);
});

test("wrong settings stop the start", async () => {
  const cookies = [{ name: "a b" }, { sameSite: "x" }, { sameSite: "none", secure: false }, { path: "/;" }];
  for (const session of [{ maxSessions: 0 }, { timeout: NaN }, ...cookies.map((cookie) => ({ cookie }))])
    await assert.rejects(
      shop.createContext({ web: { session } }),
      /session settings/,
      JSON.stringify(session),
    );
});

const options = {
  secret: "only for this test, and long enough",
  saveUninitialized: false,
  cookie: { secure: false },
};
const OWN_SESSIONS = {
  Express: (app) =>
    app
      .use(expressSession({ ...options, name: "own", resave: false }))
      .post("/leave", ({ session }, response) => session.destroy(() => response.end())),
  Fastify: (app) =>
    app
      .register(fastifyCookie)
      .register(fastifySession, { ...options, cookieName: "own" })
      .post("/leave", async ({ session }) => session.destroy()),
};

for (const [name, before] of Object.entries(OWN_SESSIONS)) {
  test(`${name}: session beans follow the server's own sessions`, () =>
    withServer(name, { before }, async ({ send, clock, written }) => {
      const ann = shopper(send);
      await ann.add("tea");
      assert.match(ann.setCookie, /^own=[^\n]*$/);
      assert.deepEqual(await shopper(send).add("jam"), ["jam"]);
      assert.deepEqual(await ann.add("bun"), ["tea", "bun"]);
      const { cookie } = ann;
      await ann.post("/leave");
      assert.deepEqual(await shopper(send, cookie).add("x"), ["x"]);
      await clock.advance(30 * MINUTE);
      await written("basket tea,bun ended");
    }));
}

test.run();
