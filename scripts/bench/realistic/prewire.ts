import { PREWIRE_BUILD } from "../contenders/prewire.js";
import { importClasses, lines } from "../contenders/sources.js";
import type { Project } from "../project.js";
import { beansWith, commonSources, connect, GRAPH, parametersOf, SETTINGS_FOLDER } from "./design.js";

export function inPrewire(): Project {
  const common = commonSources({
    header: () =>
      'import { Component, EventListener, PostConstruct, PreDestroy, type Value } from "prewire";',
    component: "@Component",
    setting: (key) => ({ parameter: `limit: Value<"\${${key}}", number>`, value: "limit" }),
    storeParameter: "store: Store",
    onInit: "@PostConstruct async open",
    onDestroy: "@PreDestroy close",
    onOrder: "@EventListener onOrder",
  });
  const app = lines(
    'import { Application, Bean, Component, Configuration, Profile, PropertySource } from "prewire";',
    'import type { ApplicationEventPublisher } from "prewire";',
    'import { OrderPlaced, Store } from "./shared.js";',
    importClasses(GRAPH.beans),
    '@Component @Profile("prod") export class SqlStore extends Store { readonly kind = "sql"; }',
    '@Component @Profile("!prod") export class MemoryStore extends Store { readonly kind = "memory"; }',
    "@Component export class Checkout {",
    "constructor(private readonly events: ApplicationEventPublisher) {}",
    "async place(id: number): Promise<void> { await this.events.publishEvent(new OrderPlaced(id)); }",
    "}",
    "@Configuration export class Connections {",
    beansWith("async").map(
      (bean) =>
        `@Bean async ${bean.name}(${parametersOf(bean).join(", ")}): Promise<${bean.className}> ${connect(bean)}`,
    ),
    "}",
    '@Application @PropertySource("${folder}/app.env") export class App {}',
  );
  const main = lines(
    'import { fileURLToPath } from "node:url";',
    'import { type Context, createContext } from "./app.wiring.js";',
    'export { journal } from "./shared.js";',
    'export function start(profile = "prod") {',
    `return createContext({ profiles: [profile], properties: { folder: ${SETTINGS_FOLDER} } });`,
    "}",
    `export const read = (context: Context) => context.beans.${GRAPH.root.name};`,
    "export const place = (context: Context, id: number) => context.beans.checkout.place(id);",
  );
  return {
    ...PREWIRE_BUILD,
    compilerOptions: { ...PREWIRE_BUILD.compilerOptions, types: ["node"] },
    sources: { ...common, "app.ts": app, "main.ts": main },
  };
}
