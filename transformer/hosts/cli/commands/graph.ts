import { extname } from "node:path";
import type { IndexApplication } from "../../../index/format.js";
import { chooseApplication, locateIndex, readIndex } from "../../../index/read.js";
import { nearWords } from "../../../support/spelling.js";
import { toDot } from "../../graph/dot.js";
import { toHtml } from "../../graph/html.js";
import { toJson } from "../../graph/json.js";
import { printable } from "../../graph/labels.js";
import { mermaidWarning, toMermaid } from "../../graph/mermaid.js";
import { writeGraph } from "../../graph/out.js";
import { around, pictureOf } from "../../graph/picture.js";
import { errorCodeOf } from "../../shared/disk.js";
import { EXIT, wrongCall, type Call, type ExitCode } from "../command.js";

const FORMATS = [
  { name: "mermaid", extensions: [".mmd"], print: toMermaid },
  { name: "dot", extensions: [".dot", ".gv"], print: toDot },
  { name: "json", extensions: [".json"], print: toJson },
  { name: "html", extensions: [".html", ".htm"], print: toHtml },
];

export function run({ options, operands: [bean] }: Call): ExitCode {
  const { project, root, out, ...given } = options as Record<string, string | undefined>;
  const format = formatOf(given.format, out);
  const depth = depthOf(given.depth, bean);
  const index = readIndex(locateIndex(project));
  const application = chooseApplication(index, root);
  let picture = pictureOf(index, application);
  if (bean !== undefined) {
    const wanted = nameOf(bean, application);
    picture = around(
      picture,
      picture.beans.findIndex(({ name }) => name === wanted),
      depth,
    );
  }

  const text = format.print(picture);
  if (out === undefined) print(text);
  else writeGraph(out, text);
  const warning = format.print === toMermaid && mermaidWarning(picture, text);
  if (warning) process.stderr.write(`prewire: ${warning}\n`);
  return EXIT.ok;
}

function print(text: string): void {
  // A reader such as `head` may stop early.
  process.stdout.on("error", (error) => {
    if (errorCodeOf(error) !== "EPIPE") throw error;
  });
  process.stdout.write(text);
}

function formatOf(wanted: string | undefined, out = ""): (typeof FORMATS)[number] {
  if (wanted === undefined)
    return FORMATS.find(({ extensions }) => extensions.includes(extname(out).toLowerCase())) ?? FORMATS[0]!;
  const format = FORMATS.find(({ name }) => name === wanted.toLowerCase());
  if (format) return format;
  throw wrongCall(
    `graph has no format "${wanted}". The formats are: ${FORMATS.map(({ name }) => name).join(", ")}.`,
  );
}

function depthOf(depth: string | undefined, bean: string | undefined): number {
  if (depth === undefined) return 1;
  if (bean === undefined)
    throw wrongCall('--depth counts from a bean. Name one: "prewire graph <bean> --depth 2".');
  if (depth === "all") return Infinity;
  if (/^\d+$/.test(depth)) return Number(depth);
  throw wrongCall(`--depth cannot be "${depth}". Give a whole number, or "all".`);
}

/** The name of the bean that has this name, alias or class. */
function nameOf(wanted: string, { root, beans }: IndexApplication): string {
  const bean =
    beans.find(({ name }) => name === wanted) ?? beans.find(({ aliases }) => aliases?.includes(wanted));
  if (bean) return bean.name;
  const ofClass = [
    ...new Set(beans.filter((it) => it.kind === "class" && it.class === wanted).map(({ name }) => name)),
  ];
  if (ofClass.length === 1) return ofClass[0]!;
  const offers = ofClass.length > 0 ? ofClass : nearWords(wanted, new Set(beans.map(({ name }) => name)));
  const fix =
    offers.length > 0
      ? `Did you mean ${offers
          .slice(0, 3)
          .map((name) => `"${name}"`)
          .join(" or ")}?`
      : 'Run "prewire graph" without a name to see them all.';
  throw wrongCall(printable(`${root} has no bean named "${wanted}". ${fix}`));
}
