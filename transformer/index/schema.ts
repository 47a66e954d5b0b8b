import { FORMAT_VERSION } from "./format.js";

/** The part of JSON Schema that the index needs, and that conform.ts understands. */
export interface Schema {
  readonly description?: string;
  readonly type?: "string" | "number" | "integer" | "boolean" | "array" | "object" | "null";
  readonly const?: string | number;
  readonly items?: Schema;
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema;
  readonly anyOf?: readonly Schema[];
  readonly $ref?: string;
}

type Fields = Record<string, Schema>;

const of =
  (type: Schema["type"]) =>
  (description?: string): Schema => ({ description, type });
const text = of("string");
const flag = of("boolean");
const integer = of("integer");
const ref = (name: string): Schema => ({ $ref: `#/definitions/${name}` });
const list = (items: Schema, description?: string): Schema => ({ description, type: "array", items });
const texts = (description?: string): Schema => list(text(), description);
const record = (required: Fields, optional: Fields = {}): Schema => ({
  type: "object",
  required: Object.keys(required),
  properties: { ...required, ...optional },
});
const tagged = (kind: string, required: Fields = {}, optional?: Fields): Schema =>
  record({ kind: { const: kind }, ...required }, optional);

const file = text("Relative to the index's folder, with forward slashes.");
const interval: Schema = { anyOf: [{ type: "number" }, { type: "string" }] };
const qualifiers = list(ref("qualifier"));
const annotations = list(ref("annotation"), "Its decorators.");
const parameters = list(record({ name: text() }, { annotations }));
const constants = list(ref("constant"));
const pointName = {
  from: text("The bean that has the point."),
  via: text("constructor, parameter, field, setter, method, depends-on, call, configuration or feature."),
  point: text("The name of the parameter or member."),
};
const pointDetails = {
  fromVariant: text("The variant of that bean, if it has one."),
  nth: integer("From 2 up, among a bean's points with one via and name."),
};

export const DEFINITIONS: Readonly<Fields> = {
  component: record(
    { name: text("The class."), file, stereotypes: texts(), types: texts("Its type and its supertypes.") },
    { export: text("The name that its file exports it under.") },
  ),
  application: record(
    {
      root: text("The @Application class."),
      file,
      wiring: file,
      beans: list(ref("bean")),
      edges: list(ref("edge"), "One for each bean that a point receives."),
    },
    {
      points: list(ref("point"), "What each point asks for, unless it names its bean outright."),
      matches: list(ref("match"), "Beans that fit a requested type without having that very type."),
      parent: text("The file of the parent's root."),
      settings: list(ref("setting"), "The configuration keys, without values or defaults."),
      listeners: list(ref("listener"), "The event listeners."),
      scheduled: list(ref("schedule"), "The schedules of @Scheduled methods."),
      jobs: list(ref("job"), "The durable jobs."),
      routes: list(ref("route"), "The routes of the controllers."),
    },
  ),
  route: record({ method: text(), path: text(), bean: text(), handler: text("The method of the bean.") }, {}),
  schedule: {
    description: "As written, but a placeholder has no default. A length of time is milliseconds or text.",
    ...record(
      { bean: text(), method: text() },
      {
        cron: text(),
        zone: text(),
        fixedRate: interval,
        fixedDelay: interval,
        initialDelay: interval,
        concurrent: flag(),
        clustered: flag(),
      },
    ),
  },
  job: {
    description: "A JobDetail bean has only `bean`, since the rest is known at run time.",
    ...record(
      { bean: text() },
      {
        name: text(),
        group: text(),
        method: text(),
        description: text(),
        concurrent: flag(),
        triggers: list({ type: "object" }, "As written, without their data or the defaults of placeholders."),
      },
    ),
  },
  bean: record(
    { name: text(), type: text(), scope: text(), kind: text("class, method, provided or feature."), file },
    {
      variant: text("Tells apart the beans of one name."),
      aliases: texts(),
      supertypes: texts("All that its type extends or implements."),
      package: text("The library that declares it."),
      class: text("The class that declares it."),
      member: text("The @Bean method or @Provided field."),
      stereotypes: texts(),
      condition: text("When it exists, such as eu & !prod. Without one it always does."),
      inherited: flag("It lives in a parent context."),
      distance: integer("How many contexts up it lives, where that is more than one."),
      lazy: flag(),
      async: flag("Its making waits for a promise."),
      primary: flag(),
      autowireCandidate: flag("If false, it is injected only by name."),
      order: { type: "number" },
      qualifiers,
    },
  ),
  qualifier: record({ name: text(), attributes: { type: "object" } }),
  edge: record(
    { ...pointName, to: text("The bean that the point receives.") },
    {
      ...pointDetails,
      toVariant: text("The variant of that bean, if it has one."),
      collection: text("array, set or map."),
      deferred: flag("The bean is looked up at a later call."),
      rank: integer("Where start-up decides: the lowest rank with an active bean wins."),
    },
  ),
  point: record(pointName, {
    ...pointDetails,
    type: text("The type that it asks for."),
    element: text("Where it gathers beans: the type of each."),
    qualifiers,
    optional: flag(),
    provider: flag(),
    byName: flag("It takes only a bean that has the point's name."),
    supplied: text("What it receives in place of a bean, such as setting."),
    keys: texts("The settings that it reads."),
  }),
  match: record(
    { type: text() },
    {
      beans: texts("They fit a wildcard, or each part of an intersection."),
      loose: texts("They fit only because a type argument of theirs is any."),
    },
  ),
  setting: record({ key: text(), type: text(), required: flag(), neededBy: texts() }),
  listener: record({ bean: text(), method: text(), events: texts() }),
  class: record(
    { name: text(), file },
    {
      digest: text("Of the decorators as they were written."),
      annotations,
      parameters,
      members: list(ref("member")),
    },
  ),
  member: record(
    { name: text() },
    {
      static: flag(),
      annotations,
      parameters,
      signature: text("What follows the name of a private member."),
      hasDefault: flag(),
      calls: list(record({ method: text() }, { deferred: flag() })),
    },
  ),
  annotation: record({ name: text() }, { args: constants }),
  constant: {
    description: "An argument of a decorator.",
    anyOf: [
      ...(["string", "number", "boolean", "null"] as const).map((type) => ({ type })),
      constants,
      tagged("undefined"),
      tagged("number", { text: text() }),
      tagged("regexp", { source: text(), flags: text() }),
      tagged("decorator", { name: text(), args: constants }),
      tagged("object", { fields: { type: "object", additionalProperties: ref("constant") } }),
      tagged("class", { name: text() }, { file, from: record({ module: text(), path: texts() }) }),
    ],
  },
};

/** The source of index.schema.json. Every object admits fields that are not listed. */
export const INDEX_SCHEMA = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "prewire.index.json",
  ...record(
    {
      formatVersion: { const: FORMAT_VERSION },
      components: list(ref("component"), "Every class with a stereotype."),
      applications: list(ref("application"), "One for each root."),
    },
    { classes: list(ref("class"), "In a library: what its .d.ts files do not tell.") },
  ),
  definitions: DEFINITIONS,
};
