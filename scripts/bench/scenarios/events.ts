import { pathToFileURL } from "node:url";
import { PREWIRE_BUILD } from "../contenders/prewire.js";
import { installPrewire } from "../install.js";
import { runProbe } from "../probe.js";
import { buildProject, type Project } from "../project.js";
import type { Scenario } from "./scenario.js";

const LISTENERS = ["First", "Second", "Third"];

const classes = (onClass: string, onMethod: string): string =>
  [
    "export class Placed { heard = 0; }",
    ...LISTENERS.map(
      (name) => `${onClass} export class ${name} { ${onMethod} on(event: Placed): void { event.heard++; } }`,
    ),
  ].join("\n");

const withEmitter: Project = {
  compilerOptions: { types: ["node"] },
  sources: {
    "app.ts": classes("", ""),
    "main.ts": `import { EventEmitter } from "node:events";
import { Placed, ${LISTENERS.join(", ")} } from "./app.js";
export function start() {
  const emitter = new EventEmitter();
${LISTENERS.map((name) => `  const the${name} = new ${name}();\n  emitter.on("placed", (event) => the${name}.on(event));`).join("\n")}
  return emitter;
}
export function publish(emitter: EventEmitter) { const event = new Placed(); emitter.emit("placed", event); return event; }`,
  },
};

const withPrewire: Project = {
  ...PREWIRE_BUILD,
  sources: {
    "app.ts": `import { Application, Component, EventListener, type ApplicationEventPublisher } from "prewire";
${classes("@Component", "@EventListener")}
@Application export class App { constructor(readonly events: ApplicationEventPublisher) {} }`,
    "main.ts": `import type { ApplicationEventPublisher } from "prewire";
import { Placed } from "./app.js";
import { createContext } from "./app.wiring.js";
export async function start() { return (await createContext()).beans.app.events; }
export function publish(events: ApplicationEventPublisher) { const event = new Placed(); void events.publishEvent(event); return event; }`,
  },
};

async function prepare(name: string, project: Project): Promise<() => number> {
  const bundle = buildProject(name, project);
  const application = (await import(pathToFileURL(bundle).href)) as {
    start(): unknown;
    publish(publisher: unknown): { heard: number };
  };
  const { heard } = application.publish(await application.start());
  if (heard !== LISTENERS.length) throw new Error(`In ${name}, ${heard} listeners heard the event.`);
  return () => runProbe("loop", [bundle, "publish", "fresh"]);
}

export const events: Scenario = {
  name: "events",
  title: "Publish an event to three listeners",
  unit: "ns",
  target: { ratio: 1 },
  samples: 9,
  entrants: [
    { name: "node-events", label: "`node:events`", prepare: () => prepare("events-node", withEmitter) },
    {
      name: "prewire",
      label: "Prewire",
      isPrewire: true,
      prepare() {
        installPrewire();
        return prepare("events-prewire", withPrewire);
      },
    },
  ],
};
