import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import { build, rejected, verified } from "../support/project.js";

/** The files of an installed library: its output and its index, and no source. */
async function published(name, sources, exports = "./out/src/index.js", installed = {}) {
  const manifest = JSON.stringify({ name, type: "module", exports, peerDependencies: { prewire: "*" } });
  const files = { ...installed, "package.json": manifest, ...sources };
  const library = verified(files, { compilerOptions: { declaration: true } });
  await library.load("src/index.ts");
  const output = readdirSync(join(library.dir, "out/src")).map((file) => `out/src/${file}`);
  return Object.fromEntries(
    [
      ["package.json", manifest],
      ["prewire.index.json", library.outcome.index],
      ...output.map((file) => [file, library.read(file)]),
    ].map(([file, text]) => [`node_modules/${name}/${file}`, text]),
  );
}

const MAIL = await published(
  "@acme/mail",
  {
    "src/index.ts": `export { Mailer as Postman, Base } from "./mailer.js"; export * from "./clock.js";`,
    "src/clock.ts": `
      export class Clock {}
      export class Stamp { constructor(readonly clock: Clock) {} }
      @Configuration export class Time {
        @Bean stamp(): Stamp { return new Stamp(this.clock()); }
        @Bean clock(): Clock { return new Clock(); }
      }`,
    "src/mailer.ts": `import { Clock } from "./clock.js";
      export abstract class Base {
        readonly log: unknown[] = [];
        @Autowired private clock!: Clock;
        @PostConstruct private open() { this.log.push(this.clock); }
      }
      @Service("mail") export class Mailer extends Base {
        constructor(readonly port: Value<"\${mail.port:25}", number>) { super(); }
      }`,
    "src/extra.ts": `@Component @Profile("dev") export class Outbox {}`,
  },
  { ".": "./out/src/index.js", "./extra": "./out/src/extra.js" },
);
const INDEX = "node_modules/@acme/mail/prewire.index.json";
const scanning = (name, mark = "") => ({
  "src/app.ts": `@Application @ComponentScan({ packages: ["${name}"] }) ${mark}\nexport class App {}`,
});

test("a scanned package's beans behave as they would among the sources", async () => {
  const project = verified({ ...MAIL, ...scanning("@acme/mail") });
  assert.match(project.wiring, /Postman.* from "@acme\/mail";/s);
  assert.match(project.wiring, /Outbox } from "@acme\/mail\/extra";/);
  assert.deepEqual(project.outcome.inputs, [join(project.dir, INDEX)]);
  const { beans } = await project.createContext({ properties: { "mail.port": "587" } });
  assert.equal(beans.mail.port, 587);
  assert.equal(beans.mail.log[0], beans.clock);
  assert.equal(beans.stamp.clock, beans.clock);
  assert.equal("outbox" in beans, false);
  assert.ok(project.index.applications[0].edges.some(({ from, to }) => from === "stamp" && to === "clock"));

  const warm = build({ ...MAIL, ...scanning("@acme/mail"), ...project.wirings }, { autoImport: true });
  assert.equal(warm.wiring, project.wiring);
  assert.equal(warm.outcome.index, project.outcome.index);
});

test("@Import takes one class, and a subclass inherits its base's decorators", async () => {
  const { beans } = await verified({
    ...MAIL,
    "src/app.ts": `import { Base, Time } from "@acme/mail";
      @Component export class Mine extends Base {}
      @Application @Import(Time) export class App {}`,
  }).createContext();
  assert.deepEqual(Object.keys(beans).sort(), ["app", "clock", "mine", "stamp", "time"]);
  assert.equal(beans.mine.log[0], beans.clock);
});

test("a library brings what it imports from another", async () => {
  const source = `import { Time } from "@acme/mail";\n@Configuration @Import(Time) export class Shop {}`;
  const shop = await published("shop", { "src/index.ts": source }, undefined, MAIL);
  const { beans } = await verified({ ...MAIL, ...shop, ...scanning("shop") }).createContext();
  assert.deepEqual(Object.keys(beans).sort(), ["app", "clock", "shop", "stamp", "time"]);
});

const changed = (file, from, to) => {
  const path = `node_modules/@acme/mail/${file}`;
  assert.notEqual(MAIL[path].replace(from, to), MAIL[path]);
  return { ...MAIL, [path]: MAIL[path].replace(from, to) };
};
const without = (path) => Object.fromEntries(Object.entries(MAIL).filter(([file]) => file !== path));

for (const [title, code, files] of [
  ["not installed", "PW5001", {}],
  ["no index", "PW5002", without(INDEX)],
  ["a cut index", "PW5003", { ...MAIL, [INDEX]: "{" }],
  ["a malformed index", "PW5003", { ...MAIL, [INDEX]: '{ "formatVersion": 1, "classes": [null] }' }],
  ["a newer format", "PW5004", changed("prewire.index.json", '"formatVersion": 1', '"formatVersion": 2')],
  ["a new class", "PW5005", changed("out/src/extra.d.ts", /$/, "export declare class Added {}")],
  ["a lost class", "PW5005", changed("out/src/extra.d.ts", /export declare class.*/s, "export {};")],
  ["another constructor", "PW5005", changed("out/src/mailer.d.ts", "constructor(port", "constructor(door")],
  ["a hidden subpath", "PW5006", changed("package.json", /,"\.\/extra":"[^"]*"/, "")],
  ["a bean left out of the barrel", "PW5006", changed("out/src/index.d.ts", "Mailer as Postman, ", "")],
]) {
  test(`${title} is ${code} at the scan, and names the package`, async () => {
    const [problem] = await rejected({ ...files, ...scanning("@acme/mail", `// ${code}`) });
    assert.match(problem.message, /"@acme\/mail"/);
  });
}

test("a fault of a library's bean is shown at the user's line", async () => {
  const [problem] = await rejected({
    ...MAIL,
    "src/app.ts": `import { Postman } from "@acme/mail";
      @Import(Postman) // PW1001
      @Application export class App {}`,
  });
  assert.match(problem.message, /In package "@acme\/mail"/);
});

test.run();
