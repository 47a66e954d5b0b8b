import { join } from "node:path";
import { PREWIRE_BUILD } from "../contenders/prewire.js";
import { installOwnPeers, installPrewire } from "../install.js";
import { runProbe } from "../probe.js";
import { compile, writeProject, type Project } from "../project.js";
import type { Entrant, Scenario } from "./scenario.js";

const ORDER = {
  id: 7,
  name: "Ada Lovelace",
  age: 36,
  total: 49.5,
  address: { street: "1 Main Street", city: "Leeds", zip: "12345" },
};

const NEST_PEERS = {
  "@nestjs/common": "12.7.2",
  "@nestjs/core": "12.7.0",
  "@nestjs/platform-fastify": "12.6.3",
  "class-transformer": "0.5.1",
  "class-validator": "0.15.1",
  "reflect-metadata": "0.2.2",
  rxjs: "7.8.2",
};

/** `setUp` declares `app`, a Fastify instance. The rest answers probes/web.ts. */
const main = (setUp: string): string => `${setUp}
await app.listen({ host: "127.0.0.1", port: 0 });
process.on("disconnect", () => process.exit()).on("message", (what) => {
  if (what === "heap") { gc!(); gc!(); }
  const { user, system } = process.cpuUsage();
  process.send!(what === "heap" ? process.memoryUsage().heapUsed : (user + system) * 1000);
});
process.send!((app.server.address() as { port: number }).port);`;

/** The body of the request-scoped bean. One that is shared or mixed up gives an answer that the probe refuses. */
const AUDIT = `{ id = 0; entries = 0; record(id: number) { this.id = id; this.entries++; } }`;
const handle = (audit: string): string =>
  `${audit}.record(order.id); await null; return { id: ${audit}.id, entries: ${audit}.entries };`;

const onFastify: Project = {
  sources: {
    "main.ts": main(`import Fastify from "fastify";
class Audit ${AUDIT}
const object = (properties: object) => ({ type: "object", properties, required: Object.keys(properties) });
const filled = { type: "string", minLength: 1 };
const body = object({
  id: { type: "number", minimum: 1 }, name: { ...filled, maxLength: 50 }, age: { type: "number", minimum: 0, maximum: 150 },
  total: { type: "number", minimum: 0 }, address: object({ street: filled, city: filled, zip: { type: "string", pattern: "^\\\\d{5}$" } }),
});
const app = Fastify();
app.post<{ Body: { id: number } }>("/orders", { schema: { body } }, async ({ body: order }, reply) => {
  const audit = new Audit();
  reply.code(201);
  ${handle("audit")}
});`),
  },
};

/** `scope` is the controller's, and `audit` is how it reaches the request's bean. */
const withPrewire = (scope: string, type: string, audit: string): Project => ({
  ...PREWIRE_BUILD,
  sources: {
    "app.ts": `import { Application, Component, Scope, type Provider } from "prewire";
import { Max, Min, NotEmpty, Pattern, Size, Valid } from "prewire/validation";
import { Controller, PostMapping, ResponseStatus, type RequestBody } from "prewire/web";
export class Address { @NotEmpty street!: string; @NotEmpty city!: string; @Pattern(/\\d{5}/) zip!: string; }
export class Order {
  @Min(1) id!: number; @Size({ min: 1, max: 50 }) name!: string; @Min(0) @Max(150) age!: number;
  @Min(0) total!: number; @Valid address!: Address;
}
@Component @Scope("request") export class Audit ${AUDIT}
@Controller @Scope("${scope}") export class Orders {
  constructor(private readonly audit: ${type}) {}
  @PostMapping("/orders") @ResponseStatus(201) async place(order: RequestBody<Order>) { ${handle(audit)} }
}
@Application export class App {}`,
    "main.ts": main(`import Fastify from "fastify";
import { fastifyPlugin } from "prewire/fastify";
import { createContext } from "./app.wiring.js";
const app = Fastify();
await app.register(fastifyPlugin(await createContext()));`),
  },
});

const withNest: Project = {
  compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
  sources: {
    "main.ts": main(`import "reflect-metadata";
import { Body, Controller, Injectable, Module, Post, Scope, ValidationPipe } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { Type } from "class-transformer";
import { IsObject, Length, Matches, Max, Min, MinLength, ValidateNested } from "class-validator";
class Address { @MinLength(1) street!: string; @MinLength(1) city!: string; @Matches(/^\\d{5}$/) zip!: string; }
class Order {
  @Min(1) id!: number; @Length(1, 50) name!: string; @Min(0) @Max(150) age!: number;
  @Min(0) total!: number; @IsObject() @ValidateNested() @Type(() => Address) address!: Address;
}
@Injectable({ scope: Scope.REQUEST }) class Audit ${AUDIT}
@Controller() class Orders {
  constructor(private readonly audit: Audit) {}
  @Post("/orders") async place(@Body() order: Order) { ${handle("this.audit")} }
}
@Module({ controllers: [Orders], providers: [Audit] }) class Shop {}
const adapter = new FastifyAdapter();
await (await NestFactory.create(Shop, adapter, { logger: false })).useGlobalPipes(new ValidationPipe()).init();
const app = adapter.getInstance();`),
  },
};

const CONTENDERS = {
  fastify: { label: "Fastify, by hand", project: onFastify },
  // NestJS makes the controller anew for each request too.
  prewire: {
    label: "Prewire, request-scoped controller",
    project: withPrewire("request", "Audit", "this.audit"),
  },
  "prewire-provider": {
    label: "Prewire, provider across an await",
    project: withPrewire("singleton", "Provider<Audit>", "this.audit.get()"),
  },
  nestjs: { label: "NestJS on Fastify", project: withNest },
};
type Name = keyof typeof CONTENDERS;

const servers = new Map<Name, string>();

/** Servers run as compiled, without bundling, as most do. */
function buildServer(name: Name): string {
  const { project } = CONTENDERS[name];
  if (name.startsWith("prewire")) installPrewire();
  const place = name === "nestjs" ? join(installOwnPeers("web", NEST_PEERS), name) : `web-${name}`;
  console.error(`Building web-${name}`);
  const compilerOptions = { ...project.compilerOptions, types: ["node"] };
  const folder = writeProject(place, { ...project, compilerOptions });
  compile(folder, project.compiler ?? "tsc");
  return join(folder, "out/main.js");
}

function entrants(names: readonly Name[], figure: "cpu" | "wall" | "heap", requests: number): Entrant[] {
  return names.map((name) => ({
    name,
    label: CONTENDERS[name].label,
    isPrewire: name.startsWith("prewire"),
    prepare() {
      const server = servers.get(name) ?? buildServer(name);
      servers.set(name, server);
      return Promise.resolve(() => runProbe("web", [server, figure, `${requests}`, JSON.stringify(ORDER)]));
    },
  }));
}

const POST = "A validated POST with one request-scoped bean";

export const web: Scenario = {
  name: "web",
  title: `${POST}: time per request on 100 connections`,
  unit: "ns",
  target: { ratio: 1.11 },
  samples: 7,
  entrants: entrants(["fastify", "prewire", "prewire-provider"], "wall", 60_000),
};

/** Holds up better than `web` on a machine that has other work. */
export const webCpu: Scenario = {
  ...web,
  name: "web-cpu",
  title: `${POST}: the server's processor time per request`,
  entrants: entrants(["fastify", "prewire", "prewire-provider"], "cpu", 60_000),
};

export const webNest: Scenario = {
  name: "web-nest",
  title: `${POST}: time per request, beside NestJS`,
  unit: "ns",
  target: { ratio: 0.5 },
  samples: 5,
  entrants: entrants(["nestjs", "prewire", "prewire-provider"], "wall", 20_000),
};

export const webSoak: Scenario = {
  name: "web-soak",
  title: "Growth of the heap over 100,000 requests on 100 connections",
  unit: "B",
  // Ten bytes a request: less than the smallest object.
  target: { figure: 1_000_000 },
  samples: 1,
  entrants: entrants(["fastify", "prewire", "prewire-provider"], "heap", 100_000),
};
