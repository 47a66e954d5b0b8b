import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "uvu";
import { JSON_TYPE, onEachServer } from "./servers.js";

const each = onEachServer(test);
const order = (name) => ({ name, count: 1 });

each("requests in flight together keep their own scopes", {}, async ({ open, written, hold, lines }) => {
  const release = hold();
  const names = Array.from({ length: 50 }, (_, index) => `n${index}`);
  const calls = names.map(() => open("POST", "/orders", JSON_TYPE));
  await Promise.all(calls.map((call) => new Promise((resolve) => call.write('{"count":1,', resolve))));
  calls.forEach((call, index) => call.end(`"name":"${names[index]}"}`));
  for (const name of names) await written(`placing ${name}`);
  assert.equal(lines.length, 50);
  release();
  const answers = await Promise.all(calls.map(({ answer }) => answer));
  assert.deepEqual(
    answers.map(({ json }) => json.name),
    names,
  );
  for (const name of names) await written(`visit ${name} ended`);
  assert.equal(lines.length, 100);
});

each("a scope ends once when the client leaves during the method", {}, async (server) => {
  const { context, open, written, hold, lines } = server;
  const release = hold();
  const call = open("POST", "/orders", JSON_TYPE).end(JSON.stringify(order("gone")));
  await written("placing gone");
  call.destroy();
  await written("visit gone ended");
  release();
  await context.close();
  assert.deepEqual(lines, ["placing gone", "visit gone ended", "context ended"]);
});

each("half a body never reaches the method, nor holds up close()", {}, async (running) => {
  const { context, server, open, lines, errors } = running;
  const call = open("POST", "/orders", JSON_TYPE);
  call.write(JSON.stringify(order("half")));
  await once(server, "request");
  await running.send("GET", "/");
  call.destroy();
  await context.close();
  assert.deepEqual([lines, errors], [["context ended"], []]);
});

each("a streamed response keeps its scope until the client leaves", {}, async ({ open, written, lines }) => {
  const call = open("GET", "/feed").end();
  await once(call, "response");
  assert.deepEqual(lines, []);
  call.destroy();
  await written("feed cancelled");
  await written("visit feed ended");
});

each("HEAD ends a streamed response's scope", {}, async ({ send, written }) => {
  assert.equal((await send("HEAD", "/feed")).status, 200);
  await written("visit feed ended");
});

each("a stream that fails ends its scope, and shows no secret", {}, async ({ send, written }) => {
  const answer = await send("GET", "/broken-feed", { connection: "close" }).catch(({ code }) => code);
  assert.doesNotMatch(JSON.stringify(answer), /hunter2/);
  await written("visit broken ended");
  assert.equal((await send("GET", "/")).status, 200);
});

each("close() refuses new requests and waits for those in flight", {}, async (server) => {
  const { context, post, written, hold, lines } = server;
  const release = hold();
  const answer = post("/orders", order("last"));
  await written("placing last");
  const closing = context.close();
  assert.equal((await post("/orders", order("late"))).status, 503);
  assert.deepEqual(lines, ["placing last"]);
  release();
  assert.deepEqual((await answer).json, { name: "last" });
  await closing;
  assert.deepEqual(lines, ["placing last", "visit last ended", "context ended"]);
});

each("close() waits only up to its limit", { web: { shutdownTimeout: 0 } }, async (server) => {
  const { context, open, written, hold, lines, warnings } = server;
  hold();
  open("POST", "/orders", JSON_TYPE).end(JSON.stringify(order("stuck")));
  await written("placing stuck");
  await context.close();
  assert.match(warnings.join(), /still in flight: 1/);
  assert.deepEqual(lines, ["placing stuck", "visit stuck ended", "context ended"]);
});

test.run();
