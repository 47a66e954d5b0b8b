import type { Bean, Point, Step } from "../model/bean.js";
import {
  array,
  block,
  call,
  code,
  FACTORY,
  fillPoints,
  indent,
  joined,
  list,
  pointsIn,
  SELF,
  text,
} from "../model/code.js";
import type { Code } from "../model/code.js";
import type { Edge, Graph } from "../model/graph.js";
import { Names, toIdentifier } from "../support/names.js";
import { wordsIn } from "./module.js";
import { fixedValue } from "./plain-beans.js";

const GROUPS = { array: "listOf", set: "setOf", map: "mapOf" } as const;

/** The statement that tells the bean factory how to make a bean. */
export function recipeOf(graph: Graph, bean: Bean): Code {
  const first = [
    ...bean.prerequisites.flatMap((point) => graph.edgeAt(point).targets),
    ...graph.waitsOf(bean),
  ];
  const isLeftOut = (step: Step): boolean =>
    pointsIn(step.code).some((point) => point.skipsStep && fixedValue(graph.edgeAt(point)) === "undefined");
  const calls = [
    ...(bean.scope === "prototype" ? [".prototype()"] : []),
    ...(first.length > 0 ? [call(".dependsOn", ...[...new Set(first)].map(({ name }) => text(name)))] : []),
    ...bean.steps
      .filter((step) => !isLeftOut(step))
      .map((step) =>
        step.isRecipeCall
          ? fillPoints(step.code, (point) => needOf(graph.edgeAt(point)))
          : call(step.isAsync ? ".injectAsync" : ".inject", ...needsAndFunction(graph, step, [SELF])),
      ),
  ];
  const define = call(
    bean.creation.isAsync ? ".defineAsync" : ".define",
    text(bean.name),
    ...needsAndFunction(graph, bean.creation, []),
  );
  return [FACTORY, calls.length > 0 ? indent([define, ...calls]) : define, ";"];
}

/** What a step asks the factory for. */
function needOf({ point: { request }, targets, collection }: Edge): Code {
  const names = targets.map(({ name }) => text(name));
  const need = collection
    ? call([FACTORY, `.${GROUPS[collection]}`], array(names))
    : (names[0] ?? "undefined");
  if (request.kind !== "type" || !request.provider) return need;
  return call(
    [FACTORY, ".providerOf"],
    need,
    ...(names.length === 0 && request.provider.absent === "null" ? ["null"] : []),
  );
}

function needsAndFunction(graph: Graph, step: Step, leading: readonly Code[]): [needs: Code, run: Code] {
  const names = new Names([...wordsIn(step.code), "beans", "container", "factory", "options"]);
  const nameFor = (point: Point): string => {
    const name = toIdentifier(point.name, "bean").replace(/^./, (first) => first.toLowerCase());
    return names.take(name, `${name}Bean`);
  };
  const needs: Code[] = [];
  const parameters = [...leading];
  const guarded: [name: string, value: Code][] = [];

  const body = fillPoints(step.code, (point) => {
    const edge = graph.edgeAt(point);
    const fixed = fixedValue(edge);
    const isGuarded = point.skipsStep && point.request.kind === "supplied" && point.request.mayBeAbsent;
    if (fixed !== undefined && !isGuarded) return fixed;
    const name = nameFor(point);
    if (fixed !== undefined) {
      guarded.push([name, fixed]);
    } else {
      needs.push(needOf(edge));
      parameters.push(name);
    }
    return name;
  });

  const condition = joined(
    guarded.map(([name]) => `${name} !== undefined`),
    " && ",
  );
  const statements = [
    ...guarded.map(([name, value]) => code`const ${name} = ${value};`),
    code`if (${condition}) ${step.isAsync ? "await " : ""}${body};`,
  ];
  const head = [step.isAsync && guarded.length > 0 ? "async " : "", list("(", parameters, ")"), " => "];
  return [array(needs), [head, guarded.length > 0 ? block(statements) : body]];
}
