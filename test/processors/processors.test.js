import assert from "node:assert/strict";
import { test } from "uvu";
import { rejected, start, verified } from "../support/project.js";

test("an async processor wraps a bean for its dependants, and the original is destroyed", async () => {
  const project = verified(`export const log: string[] = [];
    @Component export class Greeter { hi() { return "hi"; } @PreDestroy end() { log.push(this.hi()); } }
    @Component export class User { constructor(readonly greeter: Greeter) {} }
    @Component export class Sink {}
    @Component export class Loud implements BeanPostProcessor {
      constructor(_: Sink) {} // PW3101
      async postProcessAfterInitialization(bean: unknown) { return bean instanceof Greeter ? { hi: () => "HI" } : undefined; }
    }`);
  const context = await project.createContext();
  assert.equal(context.beans.user.greeter.hi(), "HI");
  await context.close();
  assert.deepEqual((await project.load()).log, ["hi"]);
});

test("a bean that was handed out in a cycle cannot be replaced", () =>
  assert.rejects(
    start(`
      @Component export class Hen { @Autowired egg!: Egg }
      @Component export class Egg { @Autowired hen!: Hen }
      @Component export class Wrap implements BeanPostProcessor {
        postProcessAfterInitialization(bean: unknown, name: string) { return name === "hen" ? {} : bean; }
      }`),
    /"wrap" replaces it, but "egg" took the original/,
  ));

test("a factory post-processor changes values and laziness, and nothing else", async () => {
  const project = verified(`export const log: string[] = [];
    export const hook = { run(_: BeanDefinitions) {} };
    @Component export class Heavy { constructor() { log.push("heavy"); } }
    @Component @Lazy export class Warm { @PostConstruct async open() { await 0; log.push("warm"); } }
    @Component export class Db {
      label = "none";
      @Value("\${host:here}") host!: string;
      constructor(readonly size: Value<"\${size:2}", number>, readonly app: App) {}
      @PostConstruct async open() {}
    }
    @Component export class Tuner implements BeanFactoryPostProcessor {
      postProcessBeanFactory(definitions: BeanDefinitions) { hook.run(definitions); }
    }`);
  const { log, hook } = await project.load();
  hook.run = (definitions) => {
    assert.deepEqual(definitions.getBeanDefinitionNames(), ["heavy", "warm", "db", "tuner", "app"]);
    const db = definitions.getBeanDefinition("db");
    const values = db.propertyValues;
    values
      .set("size", values.get("size") * 2)
      .set("host", "there")
      .set("label", "main");
    definitions.getBeanDefinition("heavy").lazyInit = true;
    definitions.getBeanDefinition("warm").lazyInit = false;
    assert.throws(() => values.set("app", {}), /fixed at build time/);
    assert.throws(() => (db.lazyInit = true), /asynchronous/);
    assert.throws(() => definitions.getBeanDefinition("nope"), /"nope"/);
  };
  const { beans } = await project.createContext();
  assert.deepEqual([beans.db.size, beans.db.host, beans.db.label, log], [4, "there", "main", ["warm"]]);
  assert.ok(beans.heavy);
});

test("a factory bean is injected as its product", async () => {
  const { beans, getBean } = await start(`
    export class Link {} export class Ticket {} export class Token {}
    @Component("link") export class Links implements FactoryBean<Link> { async getObject() { return new Link(); } }
    @Component("ticket") export class Tickets implements FactoryBean<Ticket> { getObject() { return new Ticket(); } isSingleton() { return false; } }
    export class Tokens implements FactoryBean<Token> { shared = true; getObject() { return new Token(); } isSingleton() { return this.shared; } }
    @Component export class User { constructor(readonly link: Link, readonly links: Links, readonly tokens: Qualified<Tokens, "&token">) {} }
    @Application export class App { @Bean token() { return new Tokens(); } }`);
  assert.equal(beans.user.link, beans.link);
  assert.equal(beans.link.constructor.name, "Link");
  assert.equal(beans.user.links, getBean("&link"));
  assert.notEqual(beans.ticket, beans.ticket);
  assert.equal(beans.token, beans.token);
  assert.equal(beans.app.token(), beans.user.tokens);
});

test("processors that cannot work are reported", () =>
  rejected(`
    @Component @Scope("prototype") export class A implements BeanPostProcessor {} // PW3102
    @Component export class B implements FactoryBean<unknown> { getObject() { return 1; } } // PW3103`));

test.run();
