import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { awilix } from "../contenders/awilix.js";
import type { Contender } from "../contenders/contender.js";
import { handWritten } from "../contenders/hand-written.js";
import { prewire, PREWIRE_BUILD } from "../contenders/prewire.js";
import { DECORATOR_METADATA, lines } from "../contenders/sources.js";
import { tsyringe } from "../contenders/tsyringe.js";
import { runProbe } from "../probe.js";
import { buildProject, type Project } from "../project.js";
import type { Entrant, Scenario } from "./scenario.js";

interface Taken {
  user: object;
  basket: { user: object };
  page: { basket: object };
}

const classes = (decorators: string): string =>
  lines(
    `${decorators} export class User {}`,
    `${decorators} export class Basket { constructor(readonly user: User) {} }`,
    `${decorators} export class Page { constructor(readonly basket: Basket) {} }`,
  );

/** `steps` declares the three beans. Each escapes, so that no allocation can be removed. */
const main = (header: string, start: string, ...steps: string[]): string =>
  lines(
    header,
    `export function start() { return ${start}; }`,
    "export const taken: Record<string, unknown> = { user: null, basket: null, page: null };",
    "export function request(root: Awaited<ReturnType<typeof start>>) {",
    steps,
    "taken.user = user; taken.basket = basket; taken.page = page;",
    "return page;",
    "}",
  );

function entrant(contender: Contender, project: Project): Entrant {
  return {
    ...contender,
    async prepare() {
      contender.install?.();
      const bundle = buildProject(`${contender.name}-scope`, project);
      const { start, request, taken } = (await import(pathToFileURL(bundle).href)) as {
        start(): unknown;
        request(root: unknown): unknown;
        taken: Taken;
      };
      const root = await start();
      request(root);
      const first = { ...taken };
      request(root);
      assert.ok(taken.page.basket === taken.basket && taken.basket.user === taken.user, "One scope shares.");
      assert.notEqual(taken.user, first.user, "Two scopes do not.");
      return () => runProbe("loop", [bundle, "request", "fresh"]);
    },
  };
}

export const scope: Scenario = {
  name: "scope",
  title: "Open a scope, take three beans, close",
  unit: "ns",
  target: { ratio: 5 },
  samples: 9,
  entrants: [
    entrant(handWritten, {
      sources: {
        "main.ts": main(
          classes(""),
          "{}",
          "const user = new User(), basket = new Basket(user), page = new Page(basket);",
        ),
      },
    }),
    entrant(prewire, {
      ...PREWIRE_BUILD,
      sources: {
        "app.ts": lines(
          'import { Application, Component, Scope } from "prewire";',
          classes('@Component @Scope("request")'),
          "@Application export class App {}",
        ),
        "main.ts": main(
          'import { createContext } from "./app.wiring.js";',
          "createContext()",
          'const scope = root.openScope("request");',
          "const { user, basket, page } = scope.beans;",
          "void scope.close();",
        ),
      },
    }),
    entrant(tsyringe, {
      compilerOptions: DECORATOR_METADATA,
      sources: {
        "main.ts": main(
          lines(
            'import "reflect-metadata";',
            'import { container, Lifecycle, scoped } from "tsyringe";',
            classes("@scoped(Lifecycle.ContainerScoped)"),
          ),
          "container",
          "const scope = root.createChildContainer();",
          "const user = scope.resolve(User), basket = scope.resolve(Basket), page = scope.resolve(Page);",
          "void scope.dispose();",
        ),
      },
    }),
    entrant(awilix, {
      sources: {
        "main.ts": main(
          lines('import { asFunction, createContainer } from "awilix/browser";', classes("")),
          `createContainer().register({
            user: asFunction(() => new User()).scoped(),
            basket: asFunction(({ user }) => new Basket(user)).scoped(),
            page: asFunction(({ basket }) => new Page(basket)).scoped(),
          })`,
          "const scope = root.createScope();",
          'const user = scope.resolve("user"), basket = scope.resolve("basket"), page = scope.resolve("page");',
          "void scope.dispose();",
        ),
      },
    }),
  ],
};
