import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "uvu";
import { fetchHandler } from "../../dist/runtime/web/index.js";
import { once } from "../package/shell.js";
import { CHECKOUT } from "../support/compiler.js";
import { rejected, verified } from "../support/project.js";

const NODE = { compilerOptions: { types: ["node"], typeRoots: [join(CHECKOUT, "node_modules/@types")] } };
const IMPORTS = `import { BindException, ControllerAdvice, ExceptionHandler, GetMapping, InitBinder, PostMapping, RequestMapping, ResponseEntity, ResponseStatus, ResponseStatusException, type BindingResult, type ModelAttribute, type PathVariable, type ProblemDetail, type RequestBody, type RequestHeader, type RequestLocale, type RequestParam, type WebMvcConfigurer } from "prewire/web"; import { Min, NotBlank, type DataBinder, type Errors } from "prewire/validation";`;
const source = (text) =>
  `${IMPORTS.replace(/(?:type )?\b([A-Z]\w+),? /g, (whole, name) => (new RegExp(`\\b${name}\\b`).test(text) ? whole : ""))}${text}`;

const shop = once(() =>
  verified(
    source(`
    export class Order { @NotBlank name = ""; @Min(1) qty = 1; paid = false; }
    export class SoldOut extends Error {}
    export class Gone extends SoldOut {}
    @ResponseStatus(402) export class Unpaid extends Error {}
    @Component export class Log { lines: string[] = []; gate: Promise<void> = Promise.resolve(); @PreDestroy end() { this.lines.push("log ended"); } }
    @Component @Scope("request") export class Visit { name = ""; constructor(readonly log: Log) {} @PreDestroy end() { this.log.lines.push("ended " + this.name); } }
    @Controller @RequestMapping("/orders") export class Orders {
      @GetMapping("/{id}") one(id: PathVariable<"id", number>, tags: RequestParam<"tag", string[]> = [], by?: RequestHeader<"X-By">) { return { id, tags, by }; }
      @GetMapping("/new") fresh(locale: RequestLocale) { return locale; }
      @GetMapping("/{*rest}") rest(rest: PathVariable<"rest">) { return new Map([["rest", rest]]); }
      @PostMapping @ResponseStatus(201) place(order: RequestBody<Order>) { return order; }
      @PostMapping("/form") form(order: ModelAttribute<Order>, result: BindingResult<Order>) { return { order, wrong: result.fieldErrors.map(({ field }) => field) }; }
      @PostMapping("/raw") async raw(request: Request) { return new Response(await request.text()); }
      @InitBinder protect(binder: DataBinder<Order>) { binder.setDisallowedFields("paid"); }
    }
    @Controller export class Faults {
      @GetMapping("/fail/{how}") fail(how: PathVariable<"how">) {
        throw { gone: new Gone(), sold: new SoldOut(), unpaid: new Unpaid("secret"), tea: new ResponseStatusException(409, "No tea.") }[how] ?? new Error("secret");
      }
      @GetMapping("/header") header(value: RequestParam<"v">) { return ResponseEntity.ok(1, { "x-v": value }); }
    }
    @ControllerAdvice export class Advice {
      @ExceptionHandler @ResponseStatus(409) sold(_error: SoldOut) { return "sold"; }
      @ExceptionHandler(Gone) gone(): ProblemDetail { return { type: "about:blank", title: "Gone", status: 410 }; }
    }
    @Controller export class Visits {
      constructor(readonly visit: Provider<Visit>, readonly log: Log) {}
      @PostMapping("/visit") async slow(order: RequestBody<Order>) { this.visit.get().name = order.name; this.log.lines.push("began"); await this.log.gate; return this.visit.get().name; }
      @GetMapping("/stream") stream() { this.visit.get().name = "stream"; return new Response("text"); }
    }`),
    NODE,
  ),
);

async function serve(web, project = shop) {
  const errors = [];
  const note = (error) => errors.push(error);
  const context = await (await project()).createContext({ web, onError: note, onWarning: note });
  const handler = fetchHandler(context);
  const send = (path, init) => handler(new Request(`http://localhost${path}`, init));
  const post = (path, body, headers, more) =>
    send(path, {
      method: "POST",
      body,
      headers: { "content-type": "application/json", ...headers },
      ...more,
    });
  return { context, errors, send, post, json: async (path, init) => (await send(path, init)).json() };
}

async function until(isDone) {
  for (let turn = 0; turn < 1000 && !isDone(); turn++) await new Promise(setImmediate);
  assert.ok(isDone());
}

test("the most specific route answers, with converted parameters", async () => {
  const { send, json } = await serve();
  assert.deepEqual(await json("/orders/7?tag=a&tag=b", { headers: { "x-by": "me" } }), {
    id: 7,
    tags: ["a", "b"],
    by: "me",
  });
  assert.equal(await json("/orders/new", { headers: { "accept-language": "en;q=0.5, de-ch" } }), "de-CH");
  assert.deepEqual(await json("/orders/a/b%20c"), { rest: "/a/b c" });
  assert.deepEqual(
    (await json("/orders/x")).errors.map(({ field, code }) => [field, code]),
    [["id", "typeMismatch"]],
  );
  assert.deepEqual(
    (await json("/header")).errors.map(({ field, code }) => [field, code]),
    [["v", "required"]],
  );
  assert.equal((await send("/orders/%E0")).status, 400);
  assert.equal((await send("/nothing")).status, 404);
  const wrong = await send("/header", { method: "PUT" });
  assert.deepEqual([wrong.status, wrong.headers.get("allow")], [405, "GET, HEAD, OPTIONS"]);
  const head = await send("/orders/new", { method: "HEAD" });
  assert.deepEqual([head.status, head.headers.get("content-length"), await head.text()], [200, "4", ""]);
  assert.deepEqual(Object.values((await shop()).index.applications)[0].routes[0], {
    method: "GET",
    path: "/fail/{how}",
    bean: "faults",
    handler: "fail",
  });
});

test("bodies and forms are bound and validated", async () => {
  const { post, json } = await serve();
  const placed = await post("/orders", '{"name":"tea","paid":true}');
  assert.deepEqual([placed.status, await placed.json()], [201, { name: "tea", qty: 1, paid: false }]);
  const refused = await post("/orders", '{"name":" ","qty":0}', { "accept-language": "de" });
  assert.equal(refused.headers.get("content-type"), "application/problem+json");
  const { errors } = await refused.json();
  assert.deepEqual(
    errors.map(({ field }) => field),
    ["name", "qty"],
  );
  assert.match(errors[0].message, /leer/);
  const parts = new FormData();
  parts.set("qty", "x");
  for (const body of [new URLSearchParams("qty=x"), parts])
    assert.deepEqual(await json("/orders/form?name=a", { method: "POST", body }), {
      order: { name: "a", qty: 1, paid: false },
      wrong: ["qty"],
    });
  assert.equal(await (await post("/orders/raw", "abc")).text(), "abc");
});

test("bad input is refused", async () => {
  const { post, errors } = await serve({ maxBodySize: 50_000 });
  const deep = `{"name":"a","x":${"[".repeat(20_000)}${"]".repeat(20_000)}}`;
  for (const path of ["/orders", "/visit"])
    for (const body of [
      "{",
      "null",
      "",
      "[]",
      "1",
      '{"name":"a","qty":"1"}',
      deep,
      new Uint8Array([34, 255, 34]),
    ])
      assert.equal((await post(path, body)).status, 400, String(body).slice(0, 30));
  for (const type of ["text/plain", "application/json; charset=utf-16"])
    assert.equal((await post("/orders", "{}", { "content-type": type })).status, 415);
  let pulls = 0;
  const endless = new ReadableStream({
    pull: (stream) => void (pulls++, stream.enqueue(new Uint8Array(10_000))),
  });
  assert.equal((await post("/orders", endless, {}, { duplex: "half" })).status, 413);
  assert.ok(pulls < 10);
  assert.deepEqual(errors, []);
});

test("errors go to the closest handler, and a 500 tells nothing", async () => {
  const { send, errors } = await serve();
  for (const [how, status] of Object.entries({ sold: 409, gone: 410, unpaid: 402, tea: 409, other: 500 })) {
    const response = await send(`/fail/${how}`);
    assert.equal(response.status, status, how);
    assert.doesNotMatch(await response.text(), /secret|\.js/);
  }
  assert.deepEqual(
    errors.map(({ cause }) => cause.message),
    ["secret"],
  );
  assert.equal((await send("/header?v=a%0D%0Ab:c")).status, 500);
});

test("a scope ends with its response, its stream or its client", async () => {
  const { context, send, post, errors } = await serve();
  const { log } = context.beans;
  const names = ["a", "b", "c"];
  assert.deepEqual(
    await Promise.all(names.map(async (name) => (await post("/visit", JSON.stringify({ name }))).json())),
    names,
  );
  await until(() => names.every((name) => log.lines.includes(`ended ${name}`)));
  const stream = await send("/stream");
  await new Promise(setImmediate);
  assert.ok(!log.lines.includes("ended stream"));
  await stream.text();
  await until(() => log.lines.includes("ended stream"));

  let open;
  Object.assign(log, { lines: [], gate: new Promise((resolve) => (open = resolve)) });
  const client = new AbortController();
  const pending = post("/visit", '{"name":"left"}', {}, { signal: client.signal });
  await until(() => log.lines.includes("began"));
  client.abort();
  await until(() => log.lines.includes("ended left"));
  open();
  await pending;
  assert.deepEqual(errors, []);
});

test("close() refuses new requests, and waits for the others up to its limit", async () => {
  for (const shutdownTimeout of [30_000, 0]) {
    const { context, send, post, errors } = await serve({ shutdownTimeout });
    const { log } = context.beans;
    let open;
    log.gate = new Promise((resolve) => (open = resolve));
    const pending = post("/visit", '{"name":"last"}');
    await until(() => log.lines.includes("began"));
    const closing = context.close();
    assert.equal((await send("/orders/1")).status, 503);
    if (shutdownTimeout > 0) {
      open();
      assert.equal(await (await pending).json(), "last");
    }
    await closing;
    assert.deepEqual(log.lines, ["began", "ended last", "log ended"]);
    assert.equal(errors.length, shutdownTimeout > 0 ? 0 : 1);
  }
});

test("a configurer adds a validator and formatters, under the DOM's types", async () => {
  const text = `
    export class Note { text = ""; }
    @Component export class Config implements WebMvcConfigurer {
      getValidator() { return { supports: (type: unknown) => type === Note, validate: (note: Note, errors: Errors) => note.text === "NO" && errors.rejectValue("text", "no") }; }
      addFormatters(registry: Pick<DataBinder<unknown>, "addCustomFormatter">) { registry.addCustomFormatter({ parse: (text) => text.toUpperCase(), print: String }, "text"); }
    }
    @Controller @Scope("request") export class Notes {
      @GetMapping("/") note(note: ModelAttribute<Note>, request: Request, locale: Intl.Locale) { return [note.text, request.method, locale.language]; }
      @ExceptionHandler invalid(error: BindException) { return error.bindingResult.fieldErrors[0]?.code; }
    }`;
  const options = { compilerOptions: { lib: ["es2023", "dom"], types: [], skipLibCheck: false } };
  const { json } = await serve({}, () => verified(source(text), options));
  assert.deepEqual(await json("/?text=yes"), ["YES", "GET", "en"]);
  assert.equal(await json("/?text=no"), "no");
});

test("sessions, converters, profiles and messages work together", async () => {
  const text = `
    import { StaticMessageSource } from "prewire/validation";
    import type { Converter } from "prewire/conversion";
    export class Sku { constructor(readonly code: string) {} }
    @Component export class Skus implements Converter<string, Sku> { convert(text: string) { return new Sku(text.toUpperCase()); } }
    @Configuration export class Texts { @Bean messageSource() { return new StaticMessageSource({ de: { full: "Voll" } }); } }
    @Component @Scope("session", { proxy: true }) export class Basket { items: string[] = []; }
    @Controller export class Baskets {
      constructor(readonly basket: Basket) {}
      @GetMapping("/add/{sku}") async add(sku: PathVariable<"sku", Sku>) { await null; this.basket.items.push(sku.code); return this.basket; }
    }
    @Controller @Profile("a") export class A { @GetMapping("/which") which() { throw new ResponseStatusException(409, "full"); } }
    @Controller @Profile("!a") export class B { @GetMapping("/which") which() { throw new ResponseStatusException(410, "full"); } }`;
  const { context, send, json } = await serve({}, () => verified(source(text), NODE));
  const cookie = (await send("/add/x")).headers.get("set-cookie").split(";")[0];
  assert.deepEqual(await json("/add/y", { headers: { cookie } }), { items: ["X", "Y"] });
  assert.deepEqual(await json("/add/z"), { items: ["Z"] });
  const which = await send("/which", { headers: { "accept-language": "de" } });
  assert.deepEqual(
    [which.status, which.headers.get("set-cookie"), (await which.json()).detail],
    [410, null, "Voll"],
  );
  await context.close();
});

test("text goes out as UTF-8, also from a template tag that gives a String object", async () => {
  const text = `
    const tagged = () => Object.assign(new String("<p>Grüße</p>"), { isEscaped: true }) as unknown as string;
    @Controller export class Pages {
      @GetMapping({ path: "/tag", produces: "text/html" }) tag() { return tagged(); }
      @GetMapping("/entity") entity(type: RequestParam<"type">) { return ResponseEntity.ok(tagged(), { "Content-Type": type }); }
      @GetMapping("/bytes") bytes() { return ResponseEntity.ok(new Uint8Array([65]), { "content-type": "text/plain" }); }
    }`;
  const { context, send } = await serve({}, () => verified(source(text), NODE));
  for (const [path, type, body = "<p>Grüße</p>"] of [
    ["/tag", "text/html; charset=utf-8"],
    ["/entity?type=text/html", "text/html; charset=utf-8"],
    ["/entity?type=text/csv;header=absent", "text/csv;header=absent; charset=utf-8"],
    ["/entity?type=text/html;Charset=UTF-8", "text/html;Charset=UTF-8"],
    ["/bytes", "text/plain", "A"],
  ]) {
    const reply = await send(path);
    assert.deepEqual([reply.headers.get("content-type"), await reply.text()], [type, body]);
  }
  await context.close();
});

test("faults of controllers are compile errors", () =>
  rejected(
    source(`
    export interface Thing { a: string }
    @Controller export class Wrong {
      @GetMapping("/a/{id}") first() {}
      @GetMapping("/a/{other}") second() {} // PW7301
      @GetMapping("/b/{id}") lacking(_id: PathVariable<"key">) {} // PW7302
      @GetMapping("/c") bare(_id: string) {} // PW7303
      @GetMapping("/d") body(_thing: RequestBody<Thing>) {} // PW7303
      @GetMapping("/e") object(_thing: RequestParam<"thing", Thing>) {} // PW7303
      @GetMapping("/f") result(_result: BindingResult) {} // PW7303
      @GetMapping("/g/{id") open() {} // PW7304
      @ExceptionHandler vague() {} // PW7306
      @InitBinder init() {} // PW7307
    }
    @Component export class Plain { @GetMapping("/h") get() {} } // PW7305
    `),
    NODE,
  ));

test.run();
