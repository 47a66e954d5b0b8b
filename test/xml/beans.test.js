import assert from "node:assert/strict";
import { test } from "uvu";
import { build, start, verified } from "../support/project.js";

const project = (source, xml, more = {}) => ({
  "src/app.ts": `${source}\n@ImportResource("./beans.xml") @Application export class App {}`,
  "src/beans.xml": `<beans xmlns:util="http://www.springframework.org/schema/util" xmlns:aop="http://www.springframework.org/schema/aop">${xml}</beans>`,
  ...more,
});

test("arguments, properties and collections take their declared types", async () => {
  const { beans } = await start(
    project(
      `export enum Color { Red = "red", Blue = "blue" }
      export interface Store { read(): string }
      export class Disk implements Store { read() { return "disk"; } }
      export class Tape implements Store { spool = 1; read() { return "tape"; } }
      export class Pair { constructor(readonly size: number, readonly label: string, readonly store?: Store) {} }
      export class Either { got: unknown; constructor(size: number); constructor(store: Store); constructor(got: unknown) { this.got = got; } }
      export class Box<T> { more: number[]; constructor(readonly item: T, ...more: number[]) { this.more = more; } }
      export class All {
        color = Color.Red; when?: Date; maybe: string | null = "x"; name = ""; stores = new Set<Store>();
        byName = new Map<string, Store>(); limits: Record<string, number> = {}; deep = { value: 0 }; seen: unknown[] = [];
        setFlag(flag: boolean) { this.seen.push(flag); }
        set big(value: bigint) { this.seen.push(value); }
      }`,
      `<bean id="disk" name="d1,d2" class="com.acme.Disk"/><alias name="d2" alias="d3"/>
      <bean id="tape" class="./app.js#Tape"/><bean class="Tape"/>
      <bean id="a" class="Pair"><constructor-arg value="1"/><constructor-arg value="2"/><constructor-arg ref="d3"/></bean>
      <bean id="b" class="Pair"><constructor-arg type="java.lang.String" value="1"/><constructor-arg type="int" value="2"/></bean>
      <bean id="e" class="Either"><constructor-arg ref="tape"/></bean>
      <bean id="box" class="Box"><constructor-arg ref="disk"/><constructor-arg value="1"/><constructor-arg value="2"/></bean>
      <bean id="all" class="All">
        <property name="color" value="Blue"/><property name="when" value="2020-01-02T00:00:00Z"/>
        <property name="maybe"><null/></property><property name="name"><idref bean="disk"/></property>
        <property name="stores"><set><ref bean="disk"/><bean class="Tape"><property name="spool" value="7"/></bean></set></property>
        <property name="byName"><map><entry key="t" value-ref="tape"/></map></property>
        <property name="limits"><props><prop key="x.y">5</prop></props></property>
        <property name="deep.value" value="9"/><property name="flag" value="true"/><property name="big" value="12"/>
      </bean>`,
    ),
  );
  assert.deepEqual({ ...beans.a }, { size: 1, label: "2", store: beans.disk });
  assert.deepEqual([beans.b.size, beans.b.label, beans.e.got, beans.box.more], [2, "1", beans.tape, [1, 2]]);
  const { stores, ...rest } = beans.all;
  assert.deepEqual(
    [...stores].map((store) => store.spool),
    [undefined, 7],
  );
  assert.deepEqual(rest, {
    color: "blue",
    when: new Date("2020-01-02T00:00:00Z"),
    maybe: null,
    name: "disk",
    byName: new Map([["t", beans.tape]]),
    limits: { "x.y": 5 },
    deep: { value: 9 },
    seen: [true, 12n],
  });
});

test("properties need no bean factory, keep Spring's order and may form a cycle", async () => {
  const source = `export const log: string[] = [];
    export class A { b?: B; a?: A; constructor() { log.push("a"); } }
    export class B { constructor() { log.push("b"); } }`;
  const [a, b] = [`<bean id="a" class="A"><property name="b" ref="b"/></bean>`, `<bean id="b" class="B"/>`];
  const plain = await verified(project(source, b + a));
  assert.doesNotMatch(plain.wiring, /BeanFactory/);
  assert.ok(plain.outcome.inputs.some((file) => file.endsWith("beans.xml")));
  const built = await verified(
    project(
      source,
      `${a}${b}<bean id="x" class="A"><property name="a" ref="y"/></bean><bean id="y" class="A"><property name="a" ref="x"/></bean>`,
    ),
  );
  const { beans } = await built.createContext();
  assert.deepEqual((await built.load()).log, ["a", "b", "a", "a"]);
  assert.equal(beans.a.b, beans.b);
  assert.equal(beans.x.a.a, beans.x);
});

test("a placeholder chooses among the classes of the needed type", async () => {
  const built = await verified(
    project(
      `export interface Store { read(): string }
      export class Disk implements Store { read() { return "disk"; } }
      export class Tape implements Store { read() { return "tape"; } }
      export class Shop { constructor(readonly store: Store) {} }`,
      `<bean id="store" class="\${store:Disk}"/><bean id="shop" class="Shop"><constructor-arg ref="store"/></bean>`,
    ),
  );
  const read = async (properties) => (await built.createContext({ properties })).beans.shop.store.read();
  assert.deepEqual(
    [await read({}), await read({ store: "a.b.Tape" }), await read({ store: "./app.js#Tape" })],
    ["disk", "tape", "tape"],
  );
  await assert.rejects(read({ store: "Shop" }), /names none of its candidates/);
});

test("a class may come from a package that no source imports, cold or warm", async () => {
  const files = project("", `<bean id="kit" class="kit#Kit"><constructor-arg value="3"/></bean>`, {
    "node_modules/kit/package.json": `{ "name": "kit", "type": "module", "main": "index.js" }`,
    "node_modules/kit/index.js": `export class Kit { constructor(size) { this.size = size; } }`,
    "node_modules/kit/index.d.ts": `export declare class Kit { constructor(size: number); size: number }`,
  });
  const cold = await verified(files);
  assert.equal((await cold.createContext()).beans.kit.size, 3);
  const warm = build({ ...files, ...cold.wirings });
  assert.deepEqual([warm.wirings, warm.index], [cold.wirings, cold.index]);
});

test("each fault is one error at its line in the XML, with near misses", async () => {
  const { problems } = await verified(
    project(
      `export class Engine { power = 1; start() {} }
      export abstract class Shape {}
      @Component export class Horn { honk() {} }
      export class Car { constructor(readonly engine: Engine) {} }`,
      `<bean id="engine" class="Engine"/><bean class="Car"><constructor-arg ref="a"/></bean>
      <bean id="a" class="Engin"/> <!-- // PW8101 -->
      <bean class="nowhere#Engine"/> <!-- // PW8101 -->
      <bean class="Shape"/> <!-- // PW8102 -->
      <bean class="Car"/> <!-- // PW8103 -->
      <bean class="Car"><constructor-arg name="engin" ref="engine"/></bean> <!-- // PW8103 -->
      <bean class="Engine"><property name="powr" value="1"/></bean> <!-- // PW8104 -->
      <bean class="Engine"><property name="power" value="lots"/></bean> <!-- // PW8105 -->
      <bean class="Car"><constructor-arg value="engine"/></bean> <!-- // PW8105 -->
      <bean class="Car"><constructor-arg ref="horn"/></bean> <!-- // PW8106 -->
      <bean class="Car"><constructor-arg ref="engien"/></bean> <!-- // PW1006 -->
      <bean class="Engine" init-method="strat"/> <!-- // PW8107 -->
      <bean factory-bean="nobody" factory-method="make"/> <!-- // PW1006 -->`,
    ),
  );
  for (const miss of ["Engine", "engine", "power", '"engine"', "start"])
    assert.ok(
      problems.some(({ message }) => message.includes(`near miss: ${miss}\n`)),
      miss,
    );
});

test.run();
