import type { Command, Option } from "./command.js";

const project: Option = {
  short: "p",
  value: "path",
  summary: "The tsconfig, or its folder (default: the nearest tsconfig.json)",
};

export const COMMANDS: Readonly<Record<string, Command>> = {
  generate: {
    summary: "Check the beans, and write the wiring and the index",
    options: { project, watch: { short: "w", summary: "Generate again after each change" } },
    load: () => import("./commands/generate.js"),
  },
  init: {
    summary: "Set a project up, and say what to run",
    options: { project },
    load: () => import("./commands/init.js"),
  },
};

export const GENERAL_OPTIONS: Readonly<Record<string, Option>> = {
  help: { short: "h", summary: "Show this help" },
  version: { short: "v", summary: "Show Prewire's version" },
};
