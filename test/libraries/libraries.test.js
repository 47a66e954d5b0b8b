import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import { ROOT } from "../../scripts/support/paths.js";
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

const namesOf = async (files) => Object.keys((await verified(files).createContext()).beans).sort();

for (const filter of ["{ pattern: /extra/ }", '{ assignableTo: "Outbox" }', "{ stereotype: Profile }"])
  test(`a bean that no entry point exports is no fault when ${filter} excludes it`, async () => {
    const project = verified({
      ...changed("package.json", /,"\.\/extra":"[^"]*"/, ""),
      "src/app.ts": `@ComponentScan({ packages: ["@acme/mail"], excludeFilters: [${filter}] })
        @Application export class App {}`,
    });
    assert.doesNotMatch(project.wiring, /Outbox/);
    assert.equal((await project.createContext()).beans.mail.port, 25);
  });

const PARTS = {
  "src/index.ts": `@Component export class Axle {}`,
  "src/wheel.ts": `import { Axle } from "./index.js";
    @Component export class Wheel { constructor(readonly axle: Axle) {} }`,
};
const parts = await published("parts", PARTS);
const partsWith = (fields, files = parts) => ({
  ...files,
  ...scanning("parts"),
  "node_modules/parts/package.json": JSON.stringify({ name: "parts", type: "module", ...fields }),
});

for (const [title, fields, specifier] of [
  ["no exports", { main: "./out/src/index.js" }, "parts/out/src/wheel.js"],
  ["wildcard exports", { exports: { "./*": "./out/src/*.js" } }, "parts/wheel"],
  [
    "wildcard exports under conditions",
    { exports: { "./x/*.js": { types: "./out/src/*.d.ts", default: "./out/src/*.js" } } },
    "parts/x/wheel.js",
  ],
])
  test(`a package with ${title} gives all its beans`, async () => {
    const project = verified(partsWith(fields));
    assert.ok(project.wiring.includes(`import { Wheel } from "${specifier}";`), project.wiring);
    const { beans } = await project.createContext();
    assert.equal(beans.wheel.axle, beans.axle);
  });

test("declarations that are bundled into one file, under changed names, give the same beans", async () => {
  const files = {
    ...Object.fromEntries(Object.entries(parts).filter(([file]) => !file.endsWith(".d.ts"))),
    "node_modules/parts/all.js": `export * from "./out/src/index.js"; export * from "./out/src/wheel.js";`,
    "node_modules/parts/all.d.ts": `declare class Axle$1 {}
      declare class Wheel { readonly axle: Axle$1; constructor(axle: Axle$1); }
      export { Axle$1 as Axle, Wheel };`,
  };
  assert.deepEqual(await namesOf(partsWith({ exports: "./all.js" }, files)), ["app", "axle", "wheel"]);
});

const SHOP = await published("shop", {
  "src/index.ts": `
    export const log: string[] = [];
    export class Sold { constructor(readonly item: string) {} }
    @Component export class Till {
      constructor(readonly events: ApplicationEventPublisher, readonly carts: Provider<Receipt>) {}
      @PostConstruct async open() { log.push("open"); }
      @PreDestroy private shut() { log.push("shut"); }
      @EventListener private onSold(event: Sold) { log.push("method " + event.item); }
    }
    @Component export class Stock implements ApplicationListener<Sold>, InitializingBean, DisposableBean {
      afterPropertiesSet() { log.push("count"); }
      onApplicationEvent(event: Sold) { log.push("interface " + event.item); }
      destroy() { log.push("clear"); }
    }
    @Component @Scope("prototype") export class Receipt {}
    @Component @Scope("request") export class Cart { @PreDestroy empty() { log.push("empty"); } }`,
});

/** All of Prewire's runtime, installed for the library alone. */
function nestedPrewire(version) {
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const files = readdirSync(join(ROOT, "dist/runtime"), { recursive: true })
    .filter((file) => /\.(?:js|d\.ts)$/.test(file))
    .map((file) => [`dist/runtime/${file}`, readFileSync(join(ROOT, "dist/runtime", file), "utf8")]);
  files.push(["package.json", JSON.stringify({ ...manifest, version: version ?? manifest.version })]);
  return Object.fromEntries(
    files.map(([file, text]) => [`node_modules/shop/node_modules/prewire/${file}`, text]),
  );
}

for (const [title, nested] of [
  ["one copy of Prewire", {}],
  ["a nested copy of the same version", nestedPrewire()],
  ["a nested copy of another version", nestedPrewire("0.0.1")],
])
  test(`a library's callbacks, listeners and scopes work, with ${title}`, async () => {
    const project = verified({
      ...SHOP,
      ...nested,
      "src/app.ts": `export { log, Sold } from "shop";\n${scanning("shop")["src/app.ts"]}`,
    });
    const { log, Sold } = await project.load();
    const context = await project.createContext();
    const { till } = context.beans;
    assert.deepEqual(log.splice(0), ["open", "count"]);
    await till.events.publishEvent(new Sold("tea"));
    assert.deepEqual(log.splice(0), ["method tea", "interface tea"]);
    assert.notEqual(till.carts.get(), till.carts.get());
    const cartOfRequest = () => context.runInScope("request", () => context.beans.cart);
    assert.notEqual(await cartOfRequest(), await cartOfRequest());
    await context.close();
    // The till opens asynchronously, so it is the last to be ready.
    assert.deepEqual(log, ["empty", "empty", "shut", "clear"]);
  });

test.run();
