// The application that both frameworks are given: which beans use which feature, and the shared code.
import { importClasses, lines } from "../contenders/sources.js";
import { type Bean, generateGraph, type Graph } from "../graph.js";

export type Role = "async" | "lifecycle" | "settings" | "listener" | "store" | "plain";

/** How a framework spells each feature. */
export interface Dialect {
  /** The imports for a class that has this role. */
  header(role: Role): string;
  readonly component: string;
  /** A constructor parameter, and the expression that gives the number from it. */
  setting(key: string): { parameter: string; value: string };
  readonly storeParameter: string;
  /** Method heads, up to the parameter list. */
  readonly onInit: string;
  readonly onDestroy: string;
  readonly onOrder: string;
}

/** With two stores and the checkout, 300 classes. */
export const GRAPH: Graph = generateGraph(297);

const ROLES: readonly Role[] = [
  "async",
  "lifecycle",
  "settings",
  "listener",
  "store",
  "lifecycle",
  "settings",
  "lifecycle",
];

/** Of every 30 beans, the first eight use a feature. */
export const roleOf = (bean: Bean): Role => ROLES[GRAPH.beans.indexOf(bean) % 30] ?? "plain";
export const beansWith = (role: Role): Bean[] => GRAPH.beans.filter((bean) => roleOf(bean) === role);
export const limitOf = (bean: Bean): number => 100 + GRAPH.beans.indexOf(bean);

const keyOf = (bean: Bean): string => `${bean.className}_LIMIT`;

/** An expression for the folder of the settings file, in a module that imports `fileURLToPath`. */
export const SETTINGS_FOLDER = 'fileURLToPath(new URL("src", import.meta.url))';

export const parametersOf = (bean: Bean): string[] =>
  bean.needs.map((need) => `${need.name}: ${need.className}`);

/** The body of the factory of an async bean. */
export const connect = (bean: Bean): string =>
  `{ return new ${bean.className}(${bean.needs.map((need) => need.name).join(", ")}).connect(); }`;

function classFile(bean: Bean, dialect: Dialect): string {
  const role = roleOf(bean);
  const note = (what: string): string => `journal.push(\`${bean.name} ${what}\`);`;
  const setting = dialect.setting(keyOf(bean));
  const parts: Record<Role, { parameter?: string; body?: string; methods?: string }> = {
    async: { methods: `async connect(): Promise<this> { await null; ${note("connected")} return this; }` },
    lifecycle: {
      methods: lines(
        `${dialect.onInit}(): Promise<void> { await null; ${note("opened")} }`,
        `${dialect.onDestroy}(): void { ${note("closed")} }`,
      ),
    },
    settings: { parameter: setting.parameter, body: note(`allows \${${setting.value} + 1}`) },
    listener: { methods: `${dialect.onOrder}(event: OrderPlaced): void { ${note("heard ${event.id}")} }` },
    store: { parameter: dialect.storeParameter, body: note("uses ${store.kind}") },
    plain: {},
  };
  const { parameter = [], body = "", methods } = parts[role];
  const parameters = parametersOf(bean)
    .map((text) => `readonly ${text}`)
    .concat(parameter);
  return lines(
    dialect.header(role),
    'import { journal, OrderPlaced, Store } from "../shared.js";',
    importClasses(bean.needs, "."),
    role === "async" ? undefined : dialect.component,
    `export class ${bean.className} {`,
    `constructor(${parameters.join(", ")}) { ${body} }`,
    methods,
    `id(): string { return "${bean.name}"; }`,
    "}\n",
  );
}

/** The beans, their settings, and the journal in which they note all that they do. */
export function commonSources(dialect: Dialect): Record<string, string> {
  return {
    ...Object.fromEntries(GRAPH.beans.map((bean) => [`beans/${bean.name}.ts`, classFile(bean, dialect)])),
    "app.env": lines(beansWith("settings").map((bean) => `${keyOf(bean)}=${limitOf(bean)}`)),
    "shared.ts": lines(
      "export const journal: string[] = [];",
      "export class OrderPlaced { constructor(readonly id: number) {} }",
      "export abstract class Store { abstract readonly kind: string; }",
    ),
  };
}
