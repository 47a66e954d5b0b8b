import assert from "node:assert/strict";
import { test } from "uvu";
import { rejected, start, verified } from "../support/project.js";

const project = verified(`
  @Component export class Db {
    @Value("\${db.pooled:true}") pooled!: boolean;
    constructor(readonly host: Value<"\${db.host:localhost}">, readonly size: Value<"\${db.max-size:10}", number>) {}
  }`);
const read = async (properties) => ({ ...(await project.createContext({ properties })).beans.db });

test("defaults are converted", async () => {
  assert.deepEqual(await read({}), { host: "localhost", size: 10, pooled: true });
});

test("properties beat environment variables, which beat defaults", async () => {
  process.env.DB_MAX_SIZE = "20";
  try {
    assert.equal((await read({})).size, 20);
    assert.equal((await read({ "db.max-size": "30" })).size, 30);
  } finally {
    delete process.env.DB_MAX_SIZE;
  }
});

test("an empty string is a value", async () => assert.equal((await read({ "db.host": "" })).host, ""));

test("the words for booleans", async () => {
  for (const word of ["true", "on", "yes", "1", "TRUE"])
    assert.equal((await read({ "db.pooled": word })).pooled, true);
  for (const word of ["false", "off", "no", "0", "No"])
    assert.equal((await read({ "db.pooled": word })).pooled, false);
  for (const word of ["", "maybe", "2"]) await assert.rejects(read({ "db.pooled": word }), /db\.pooled/);
});

test("numbers are read without JavaScript's coercion", async () => {
  for (const [text, size] of [
    ["0", 0],
    ["-1.5", -1.5],
    ["1e3", 1000],
    [" 7 ", 7],
  ])
    assert.equal((await read({ "db.max-size": text })).size, size);
  for (const text of ["", " ", "12px", "1,5", "NaN", "true"])
    await assert.rejects(read({ "db.max-size": text }), /db\.max-size/, `"${text}" is no number.`);
});

test("start-up reports every bad setting at once, before it builds a bean", async () => {
  const strict = verified(`
    export const log: string[] = [];
    @Component export class A { constructor() { log.push("a"); } }
    @Component export class B { constructor(url: Value<"\${b.url}">, port: Value<"\${b.port}", number>) {} }
    @Component export class C { constructor(flag: Value<"\${c.flag}", boolean>) {} }`);
  await assert.rejects(
    strict.createContext({ properties: { "b.port": "x", "c.flag": "y" } }),
    ({ message }) => ["b.url", "b.port", "c.flag"].every((key) => message.includes(key)),
  );
  assert.deepEqual((await strict.load()).log, []);
});

test("text around placeholders, colons in defaults, aliases, and keys that objects inherit", async () => {
  const { beans } = await start(
    `export type Port = Value<"\${port:80}", number>;
    @Component export class A {
      constructor(
        readonly url: Value<"http://\${a.host}:\${port:80}/">, readonly port: Port, readonly empty: Value<"\${none:}">,
        readonly link: Value<"\${link:http://a:1}">, readonly inherited: Value<"\${toString:plain}">,
      ) {}
    }`,
    { properties: { "a.host": "shop" } },
  );
  assert.deepEqual(
    { ...beans.a },
    { url: "http://shop:80/", port: 80, empty: "", link: "http://a:1", inherited: "plain" },
  );
});

test("an optional setting may be absent", async () => {
  const { beans } = await start(`
    @Component export class A {
      @Value("\${a.kept}") kept: number = 4;
      constructor(readonly size: Value<"\${a.size}", number> = 3, readonly label?: Value<"\${a.label}">) {}
    }`);
  assert.deepEqual({ ...beans.a }, { kept: 4, size: 3, label: undefined });
});

test("a target with no conversion, a malformed placeholder and a bad default", async () => {
  await rejected(`
    @Component export class A {
      constructor(
        a: Value<"\${a}", () => void>, // PW4001
        b: Value<"\${b">, // PW4002
        c: Value<"\${}">, // PW4002
        d: Value<"\${d:ten}", number>, // PW4002
        e: Value<"\${e:maybe}", boolean>, // PW4002
      ) {}
    }`);
});

test.run();
