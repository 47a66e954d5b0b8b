import { NEST_OPTIONAL_PACKAGES } from "../contenders/nestjs.js";
import { DECORATOR_METADATA, importClasses, lines } from "../contenders/sources.js";
import type { Project } from "../project.js";
import { beansWith, commonSources, connect, GRAPH, parametersOf, roleOf, SETTINGS_FOLDER } from "./design.js";

/** NestJS with its own packages for settings and events. */
export const NEST_PACKAGES: Readonly<Record<string, string>> = {
  "@nestjs/common": "12.7.2",
  "@nestjs/config": "12.1.1",
  "@nestjs/core": "12.7.0",
  "@nestjs/event-emitter": "12.0.3",
  "reflect-metadata": "0.2.2",
  rxjs: "7.8.2",
};

export function inNestjs(): Project {
  const common = commonSources({
    header: (role) =>
      lines(
        'import { Injectable } from "@nestjs/common";',
        role === "settings" ? 'import { ConfigService } from "@nestjs/config";' : undefined,
        role === "listener" ? 'import { OnEvent } from "@nestjs/event-emitter";' : undefined,
      ),
    component: "@Injectable()",
    setting: (key) => ({ parameter: "config: ConfigService", value: `Number(config.getOrThrow("${key}"))` }),
    storeParameter: "store: Store",
    onInit: "async onModuleInit",
    onDestroy: "onModuleDestroy",
    onOrder: '@OnEvent("order.placed") onOrder',
  });
  const main = lines(
    'import "reflect-metadata";',
    'import { fileURLToPath } from "node:url";',
    'import { type INestApplicationContext as Context, Injectable, Module } from "@nestjs/common";',
    'import { ConfigModule } from "@nestjs/config";',
    'import { NestFactory } from "@nestjs/core";',
    'import { EventEmitter2, EventEmitterModule } from "@nestjs/event-emitter";',
    'import { OrderPlaced, Store } from "./shared.js";',
    importClasses(GRAPH.beans),
    'export { journal } from "./shared.js";',
    '@Injectable() class SqlStore extends Store { readonly kind = "sql"; }',
    '@Injectable() class MemoryStore extends Store { readonly kind = "memory"; }',
    "@Injectable() class Checkout {",
    "constructor(private readonly events: EventEmitter2) {}",
    'async place(id: number): Promise<void> { await this.events.emitAsync("order.placed", new OrderPlaced(id)); }',
    "}",
    "@Module({",
    `imports: [ConfigModule.forRoot({ envFilePath: ${SETTINGS_FOLDER} + "/app.env" }), EventEmitterModule.forRoot()],`,
    "providers: [Checkout,",
    GRAPH.beans.filter((bean) => roleOf(bean) !== "async").map((bean) => `${bean.className},`),
    beansWith("async").map((bean) =>
      lines(
        `{ provide: ${bean.className}, inject: [${bean.needs.map((need) => need.className).join(", ")}],`,
        `useFactory: async (${parametersOf(bean).join(", ")}) => ${connect(bean)} },`,
      ),
    ),
    "] })",
    "class AppModule {}",
    'export function start(profile = "prod") {',
    'const providers = [{ provide: Store, useClass: profile === "prod" ? SqlStore : MemoryStore }];',
    "return NestFactory.createApplicationContext({ module: AppModule, providers }, { logger: false, abortOnError: false });",
    "}",
    `export const read = (context: Context) => context.get(${GRAPH.root.className});`,
    "export const place = (context: Context, id: number) => context.get(Checkout).place(id);",
  );
  return {
    sources: { ...common, "main.ts": main },
    compilerOptions: { ...DECORATOR_METADATA, types: ["node"] },
    external: NEST_OPTIONAL_PACKAGES,
    // The parser of .env files is CommonJS, and requires Node's modules.
    banner: 'import{createRequire}from"node:module";const require=createRequire(import.meta.url);',
  };
}
