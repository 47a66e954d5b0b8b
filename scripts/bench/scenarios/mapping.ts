import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { PREWIRE_BUILD } from "../contenders/prewire.js";
import { installPeers, installPrewire } from "../install.js";
import { runProbe } from "../probe.js";
import { buildProject, type Project } from "../project.js";
import type { Entrant, Scenario } from "./scenario.js";

const ADDRESS = { street: "1 High Street", city: "Leeds", zip: "LS1" };
const FLAT = { id: 7, name: "Rex", email: "rex@example.com", age: 3, active: true, score: 0.5 };

const fieldsOf = (values: object, decorator = ""): string =>
  Object.entries(values)
    .map(([name, value]) => `${decorator} ${name}${decorator && "!"}: ${typeof value};`)
    .join(" ");

const TYPES = ["Source", "Target"]
  .map((name) => `export interface ${name} { ${fieldsOf(FLAT)} address: { ${fieldsOf(ADDRESS)} } }`)
  .join("\n");

/** `setUp` is an expression for the function that maps, and `count` makes the source a list. */
const main = (head: string, setUp: string, call: string, count?: number): string => `${head}
const row = (id: number) => ({ ...${JSON.stringify(FLAT)}, id, address: ${JSON.stringify(ADDRESS)} });
export async function start() {
  return { mapper: ${setUp}, source: ${count ? `Array.from({ length: ${count} }, (_, id) => row(id))` : `row(${FLAT.id})`} };
}
export function map({ mapper, source }: Awaited<ReturnType<typeof start>>) { return ${call}; }`;

const copies = (values: object, from: string): string =>
  Object.keys(values)
    .map((name) => `${name}: ${from}.${name}`)
    .join(", ");

const byHand: Project = {
  sources: {
    "main.ts": main(
      TYPES,
      `{ map: (source: Source): Target => ({ ${copies(FLAT, "source")}, address: { ${copies(ADDRESS, "source.address")} } }) }`,
      "mapper.map(source)",
    ),
  },
};

const withPrewire = (count?: number): Project => ({
  ...PREWIRE_BUILD,
  sources: {
    "app.ts": `import { Application } from "prewire";
import type { Mapper } from "prewire/mapping";
${TYPES}
@Application export class App { constructor(readonly mapper: Mapper<${count ? "Source[], Target[]" : "Source, Target"}>) {} }`,
    "main.ts": main(
      'import { createContext } from "./app.wiring.js";',
      "(await createContext()).beans.app.mapper",
      "mapper.map(source)",
      count,
    ),
  },
});

const DECORATED = { experimentalDecorators: true, emitDecoratorMetadata: true };

const withClassTransformer: Project = {
  compilerOptions: DECORATED,
  sources: {
    "main.ts": main(
      `import "reflect-metadata";
import { Expose, plainToInstance, Type } from "class-transformer";
class Address { ${fieldsOf(ADDRESS, "@Expose()")} }
class Target { ${fieldsOf(FLAT, "@Expose()")} @Expose() @Type(() => Address) address!: Address; }`,
      "{ excludeExtraneousValues: true }",
      "plainToInstance(Target, source, mapper)",
    ),
  },
};

const metadataOf = (values: object): string =>
  Object.entries(values)
    .map(([name, value]) => `${name}: ${(value as object).constructor.name}`)
    .join(", ");

const withAutomapper: Project = {
  // Its declarations import one another without extensions.
  compilerOptions: { module: "esnext", moduleResolution: "bundler" },
  sources: {
    "main.ts": main(
      `import { createMap, createMapper } from "@automapper/core";
import { pojos, PojosMetadataMap } from "@automapper/pojos";
function setUp() {
  for (const name of ["Source", "Target"]) {
    PojosMetadataMap.create<any>(name + "Address", { ${metadataOf(ADDRESS)} });
    PojosMetadataMap.create<any>(name, { ${metadataOf(FLAT)}, address: name + "Address" });
  }
  const mapper = createMapper({ strategyInitializer: pojos() });
  createMap(mapper, "SourceAddress", "TargetAddress");
  createMap(mapper, "Source", "Target");
  return mapper;
}`,
      "setUp()",
      'mapper.map(source, "Source", "Target")',
    ),
  },
};

function entrant(name: string, label: string, project: Project, isPrewire = false): Entrant {
  return {
    name,
    label,
    isPrewire,
    async prepare() {
      if (project.compiler) installPrewire();
      else if (project !== byHand) installPeers();
      const bundle = buildProject(`mapping-${name}`, project);
      const application = (await import(pathToFileURL(bundle).href)) as {
        start(): Promise<{ source: unknown }>;
        map(state: unknown): unknown;
      };
      const state = await application.start();
      const [made, source] = [application.map(state), state.source].map(
        (value) => [value].flat().at(-1) as { address: object },
      );
      assert.deepEqual(structuredClone(made), source);
      assert.notEqual(made!.address, source!.address);
      return () => runProbe("loop", [bundle, "map", "fresh"]);
    },
  };
}

/** A list takes too long for the batches of the `loop` probe. */
function listEntrant(count: number, isPrewire: boolean): Entrant {
  const name = `list-${count}`;
  return {
    name,
    label: `Prewire, ${count.toLocaleString("en")} objects`,
    isPrewire,
    async prepare() {
      installPrewire();
      const bundle = buildProject(`mapping-${name}`, withPrewire(count));
      return () => runProbe("map-list", [bundle, String(count)]);
    },
  };
}

export const mapping: Scenario = {
  name: "mapping",
  title: "Map a nested object of ten fields",
  unit: "ns",
  target: { ratio: 1.5 },
  samples: 9,
  entrants: [
    entrant("hand-written", "Hand-written", byHand),
    entrant("prewire", "Prewire", withPrewire(), true),
    entrant("automapper", "@automapper/core", withAutomapper),
    entrant("class-transformer", "class-transformer", withClassTransformer),
  ],
};

export const mappingList: Scenario = {
  name: "mapping-list",
  title: "Map a list of a million objects, against 100,000",
  unit: "ms",
  target: { ratio: 12 },
  samples: 5,
  entrants: [listEntrant(100_000, false), listEntrant(1_000_000, true)],
};
