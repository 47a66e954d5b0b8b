import { posix } from "node:path";
import type { Feature, Opened } from "../../feature.js";
import { annotations, stringsOf } from "../../model/annotations.js";
import type { Place } from "../../model/problem.js";
import { isInside } from "../../support/paths.js";
import type { Scanner } from "../../scan/scanner.js";
import type { Definition, Resource, XmlValue } from "./definitions.js";
import { expandNamespaces } from "./namespaces/rewrite.js";
import { readResource } from "./read/index.js";

interface Resources extends Opened {
  /** Each with the place of its `@ImportResource`. */
  readonly resources: readonly (readonly [Place, Resource])[];
  readonly expressions: readonly string[];
}

export const openedBy = (scanner: Scanner): Resources | undefined =>
  scanner.opened.get("xml") as Resources | undefined;

/** Reads the XML files, which tell what else the scan has to load. */
export const open: NonNullable<Feature["open"]> = (classes, scanner, report): Resources | undefined => {
  const resources = classes.flatMap((node) => {
    const written = annotations({ annotations: scanner.annotations.of(node) }, "ImportResource");
    const locations = written.flatMap(({ args, place }) => stringsOf(args).map((text) => ({ text, place })));
    if (locations.length === 0) return [];
    return [
      [
        written[0]!.place,
        expandNamespaces(readResource(locations, foldersOf(scanner), report), scanner, report),
      ] as const,
    ];
  });
  if (resources.length === 0) return undefined;

  const modules: string[] = [];
  const expressions: string[] = [];
  const visitValue = (value: XmlValue): void => {
    if (value.kind === "text" && value.text.includes("#{")) expressions.push(value.text);
    if (value.kind === "bean") visit(value.definition);
    if ("items" in value) value.items.forEach(visitValue);
    if ("entries" in value) value.entries.flat().forEach(visitValue);
  };
  const visit = ({ className, args, properties, value }: Definition): void => {
    const module = /^([^./$][^$]*)#[^#]*$/.exec(className?.text.trim() ?? "")?.[1];
    if (module) modules.push(module);
    for (const part of [...args, ...properties]) visitValue(part.value);
    if (value) visitValue(value);
  };
  for (const [, { definitions }] of resources) definitions.forEach(visit);
  return { resources, expressions, modules, inputs: resources.flatMap(([, { files }]) => files) };
};

/** The source root is the folder that holds all sources, or `src` where there are others beside it. */
export function foldersOf({ sources }: Scanner): { projectDir: string; sourceRoot: string } {
  const { projectDir } = sources.input;
  const paths = sources.files.map((file) => sources.pathOf(file));
  let common = posix.dirname(paths[0] ?? ".");
  while (!/(?:^|\/)\.\.?$/.test(common) && !paths.every((path) => isInside(common, path)))
    common = posix.dirname(common);
  const folder = paths.some((path) => path.startsWith("src/")) ? "src" : common;
  return { projectDir, sourceRoot: posix.join(projectDir.replaceAll("\\", "/"), folder) };
}
