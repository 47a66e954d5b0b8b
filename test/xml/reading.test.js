import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "uvu";
import { readResource } from "../../dist/transformer/features/xml/read/index.js";
import { decodeXmlLoosely } from "../../dist/transformer/support/xml-encoding.js";

const SCHEMA = "http://www.springframework.org/schema";
const beans = (body, attributes = "") => `<beans ${attributes}>${body}</beans>`;

function read(given) {
  const files = typeof given === "string" || Buffer.isBuffer(given) ? { "src/beans.xml": given } : given;
  const projectDir = mkdtempSync(join(tmpdir(), "prewire-xml-"));
  try {
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(join(projectDir, file)), { recursive: true });
      writeFileSync(join(projectDir, file), text);
    }
    const at = ({ file, start, length }) =>
      decodeXmlLoosely(Buffer.from(files[file] ?? "")).slice(start, start + length);
    const problems = [];
    const location = { text: "./beans.xml", place: { file: "src/app.ts", start: 0, length: 1 } };
    const resource = readResource([location], { projectDir, sourceRoot: "src" }, (one) => problems.push(one));
    return { ...resource, problems, at };
  } finally {
    rmSync(projectDir, { recursive: true });
  }
}

function clean(files) {
  const result = read(files);
  assert.deepEqual(result.problems, []);
  return result;
}

function refused(files, code, underlined, message) {
  const { problems, at } = read(files);
  assert.deepEqual(
    problems.map((one) => one.code),
    [code],
    JSON.stringify(problems),
  );
  if (underlined !== undefined) assert.equal(at(problems[0].place), underlined);
  assert.match(problems[0].problem, message);
}

const plain = (value) =>
  value.items?.map(plain) ??
  (value.entries && Object.fromEntries(value.entries.map((entry) => entry.map(plain)))) ??
  (value.definition && propertiesOf(value.definition)) ??
  value.text ??
  (value.name ? `@${value.name}` : null);
const propertiesOf = ({ properties }) =>
  Object.fromEntries(properties.map(({ name, value }) => [name.text, plain(value)]));
const namesOf = ({ definitions }) => definitions.map(({ names }) => names[0].text);

test("a file reads alike however it was saved, and places point at the source", () => {
  const body = `\n<!-- é -->\n<bean id="a" class='A'>\n<property name="x"><value>é€ <![CDATA[<b>]]>\n&amp;</value></property></bean>`;
  const text = beans(body, `xmlns="${SCHEMA}/beans"`);
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;
  const utf16 = (source) => Buffer.from(source, "utf16le");
  for (const saved of [
    text,
    beans(body),
    `\uFEFF${declared("ISO-8859-1")}`,
    `\n\n${declared("UTF-8")}`,
    declared("UTF-16"),
    text.replaceAll("\n", "\r\n"),
    utf16(`\uFEFF${declared("UTF-8")}`),
    utf16(`\uFEFF${text}`).swap16(),
    utf16(text),
    Buffer.from(declared("windows-1252").replace("€", "\x80"), "latin1"),
    `<!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN 2.0//EN" "spring-beans-2.0.dtd">\n${text}`,
    `<!DOCTYPE beans [<!-- it's <!ENTITY no SYSTEM "x"> --><!ENTITY e "é"><!ENTITY f "&e;&#x20AC;">]>${text.replace("é€", "&f;")}`,
    beans(body, `xmlns:b="${SCHEMA}/beans"`).replace(/<(\/?)(?=[a-z]{4})/g, "<$1b:"),
  ]) {
    const { definitions, at } = clean(saved);
    const [bean] = definitions;
    assert.deepEqual(propertiesOf(bean), { x: "é€ <b>\n&" });
    assert.deepEqual([at(bean.className.place), at(bean.properties[0].name.place)], ["A", "x"]);
  }
});

test("p: and c: work under any prefix", () => {
  const prefixes = `xmlns:x="${SCHEMA}/p" xmlns:p="${SCHEMA}/c"`;
  const [bean] = clean(
    beans(`<bean class="A" x:first-name="" x:pal-ref="b" p:_1="one" p:size-ref="c"/>`, prefixes),
  ).definitions;
  assert.deepEqual(propertiesOf(bean), { firstName: "", pal: "@b" });
  assert.deepEqual(
    bean.args.map(({ index, name, value }) => [index ?? name.text, plain(value)]),
    [
      [1, "one"],
      ["size", "@c"],
    ],
  );
});

test("imports are laid out in place, once, with their profiles and without their defaults", () => {
  const result = clean({
    "src/beans.xml": beans(
      `<bean id="a" class="A"/><beans profile="dev"><import resource="shared.xml; dev.xml"/></beans>
       <import resource="/more/my b.xml, classpath:/shared.xml"/>`,
      `default-lazy-init="true"`,
    ),
    "src/more/my b.xml": beans(`<import resource="../shared.xml"/><bean id="b" class="A"/>`),
    "src/shared.xml": beans(`<bean id="shared" class="A"/>`),
    "src/dev.xml": beans(`<bean id="dev" class="A"/>`, `profile="eu"`),
  });
  assert.deepEqual(namesOf(result), ["a", "dev", "shared", "b"]);
  assert.deepEqual(
    result.definitions.map(({ isLazy }) => isLazy),
    [true, false, false, false],
  );
  assert.deepEqual(
    result.definitions.map(({ profiles }) => profiles.map(({ text }) => text).join()),
    ["", "dev,eu", "", ""],
  );
  assert.equal(result.files.length, 4);
});

test("children inherit and merge, across files and as inner beans", () => {
  const { definitions } = clean({
    "src/beans.xml": beans(`<bean id="child" parent="alias" p:size="2" destroy-method="">
      <property name="list"><list merge="true"><value>b</value><null/></list></property>
      <property name="props"><props merge="true"><prop key="k"> new </prop></props></property>
      <property name="inner"><bean parent="base"><property name="list"><list/></property></bean></property>
    </bean><import resource="base.xml"/><alias name="base" alias="alias"/>`),
    "src/base.xml":
      beans(`<bean id="base" class="A" abstract="true" scope="prototype" primary="true" init-method="go" destroy-method="stop" p:size="1">
      <property name="list"><list><value>a</value></list></property>
      <property name="props"><props><prop key="k">old</prop><prop key="l">kept</prop></props></property></bean>`),
  });
  assert.equal(definitions.length, 1);
  const [child] = definitions;
  assert.deepEqual(propertiesOf(child), {
    size: "2",
    list: ["a", "b", null],
    props: { k: "new", l: "kept" },
    inner: { size: "1", list: [], props: { k: "old", l: "kept" } },
  });
  assert.deepEqual(
    [
      child.className.place.file,
      child.scope.text,
      child.isPrimary,
      child.initMethod.text,
      child.destroyMethod,
    ],
    ["src/base.xml", "prototype", false, "go", undefined],
  );
});

test("a child follows the parent of each profile", () => {
  const { definitions } = clean(
    beans(`<bean id="a" parent="base"/>
    <beans profile="dev"><bean id="base" abstract="true" class="Dev"/></beans>
    <beans profile="prod"><bean id="base" abstract="true" class="Prod"/></beans>`),
  );
  assert.deepEqual(
    definitions.map(({ className, profiles }) => `${profiles[0].text} ${className.text}`),
    ["dev Dev", "prod Prod"],
  );
});

test("defaults apply, and util: elements are values", () => {
  const { definitions } = clean({
    "src/beans.xml": beans(
      `<bean id="userRepo" class="A"/><bean name="b, c" class="A" autowire="no" singleton="false"><aop:scoped-proxy/></bean>
       <util:properties id="p" location="classpath:a.properties"><prop key="x">own</prop><prop key="y">own</prop></util:properties>
       <util:map id="m"><entry key="k" value-ref="b"/></util:map>`,
      `default-autowire="byName" default-autowire-candidates="*Repo" default-init-method="init"`,
    ),
    "src/a.properties": "x=file",
  });
  const [a, b, p, m] = definitions;
  assert.deepEqual([a.autowire, a.isAutowireCandidate, a.initMethod.isDefault], ["byName", true, true]);
  assert.deepEqual(
    [b.autowire, b.isAutowireCandidate, b.scope.text, b.isProxied, b.names.length],
    ["no", false, "prototype", true, 2],
  );
  assert.deepEqual([plain(p.value), plain(m.value)], [{ x: "file", y: "own" }, { k: "@b" }]);
});

test("each fault is named at its place", () => {
  const inBean = (body) => beans(`<bean class="A">${body}</bean>`);
  refused(beans(`<import resource="bean.xml"/>`), "PW8001", "bean.xml", /Did you mean "beans.xml"/);
  refused(beans(`<import resource="ftp:beans.xml"/>`), "PW8001", "ftp:beans.xml", /nothing is fetched/);
  refused(beans(`<import resource="*.xml"/>`), "PW8001", "*.xml", /pattern/);
  refused("", "PW8002", undefined, /root element/);
  refused(beans("<bean>"), "PW8002", ">", /<bean> is open/);
  refused(Buffer.from(beans("é"), "latin1"), "PW8002", "\uFFFD", /not valid utf-8/);
  refused(`<?xml version="1.0" encoding="nope"?><beans/>`, "PW8002", "<", /nope is unknown/);
  refused(`<!DOCTYPE beans [<!ENTITY x SYSTEM "other.xml">]><beans/>`, "PW8003", "<!ENTITY x ", /external/);
  refused(beans(`<import resource="beans.xml"/>`), "PW8005", "beans.xml", /src\/beans.xml -> src\/beans.xml/);
  refused(inBean(`<proprety name="a"/>`), "PW8006", "<proprety", /Did you mean "property"/);
  refused(beans(`<bean class="A" lazy-int="true"/>`), "PW8006", "lazy-int", /Did you mean "lazy-init"/);
  refused(beans(`<t:advice xmlns:t="${SCHEMA}/tx"/>`), "PW8006", "<t:advice", /<tx:advice>/);
  refused("<project/>", "PW8006", "<project", /not <beans>/);
  refused(beans(`<bean class="A" autowire="bytype"/>`), "PW8007", "bytype", /Did you mean "byType"/);
  refused(inBean(`<property name="a" value="1" ref="b"/>`), "PW8007", "<property", /more than one/);
  refused(inBean(`<property name="a">oops</property>`), "PW8007", "oops", /holds text/);
  refused(inBean(`<property name="a" value=""/>`.repeat(2)), "PW8007", "a", /twice/);
  refused(beans(`<bean id="a"/>`), "PW8007", "<bean", /no class/);
  refused(beans(`<bean id="base" class="A"/><bean parent="bsae"/>`), "PW8008", "bsae", /Did you mean "base"/);
  refused(beans(`<bean id="a" parent="b"/><bean id="b" parent="a"/>`), "PW8008", "a", /itself/);
  refused(
    beans(
      `<bean id="a" class="A" p:x="1"/><bean parent="a"><property name="x"><set merge="true"/></property></bean>`,
    ),
    "PW8008",
    "<set",
    /cannot be merged/,
  );
});

test("limits of size, nesting and expansion", () => {
  const nested = (depth) => "<beans>".repeat(depth) + "</beans>".repeat(depth);
  clean(nested(100));
  refused(nested(101), "PW8004", "<beans", /100 deep/);
  refused(beans(" ".repeat(16 * 1024 * 1024)), "PW8004", undefined, /16 MB/);
  const entities = Array.from({ length: 30 }, (_, n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`).join("");
  refused(
    `<!DOCTYPE beans [<!ENTITY e0 "">${entities}]><beans>&e30;</beans>`,
    "PW8004",
    ";",
    /Entities expand/,
  );
  refused(`<!DOCTYPE beans [<!ENTITY e "&e;">]><beans>&e;</beans>`, "PW8004", ";", /Entities expand/);
});

test("a damaged file gives problems inside the file, and never throws", () => {
  const sound =
    beans(`<alias name="a" alias="z"/><bean id="a" class="A" c:_0="1"><qualifier value="q"/><property name="m">
    <map><entry key="k"><bean parent="b"/></entry></map></property></bean><bean id="b" class="B"/><task:executor id="e"/>`);
  let seed = 11;
  const random = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  for (let round = 0; round < 300; round++) {
    const cut = random(sound.length);
    const text = sound.slice(0, cut) + sound.slice(cut + 1 + random(12));
    for (const { place } of read(text).problems)
      assert.ok(place.start >= 0 && place.start + place.length <= text.length, text);
  }
});

test.run();
