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
import type { Graph } from "../model/graph.js";
import { Names, toIdentifier } from "../support/names.js";
import { wordsIn } from "./module.js";
import { narrowed, needOf } from "./needs.js";
import { fixedValue } from "./plain-beans.js";

/** The statement that tells the bean factory how to make a bean. */
export function recipeOf(graph: Graph, bean: Bean): Code {
  const first = [
    ...bean.prerequisites.map((point) => needOf(graph, graph.edgeAt(point))),
    ...graph.waitsOf(bean).map(({ name }) => text(name)),
  ];
  const isLeftOut = (step: Step): boolean =>
    pointsIn(step.code).some((point) => point.skipsStep && fixedValue(graph.edgeAt(point)) === "undefined");
  const calls = [
    ...(bean.scope === "prototype" ? [".prototype()"] : []),
    ...(first.length > 0 ? [call(".dependsOn", ...new Set(first))] : []),
    ...bean.steps
      .filter((step) => !isLeftOut(step))
      .map((step) =>
        step.isRecipeCall
          ? fillPoints(step.code, (point) => needOf(graph, graph.edgeAt(point)))
          : call(step.isAsync ? ".injectAsync" : ".inject", ...needsAndFunction(graph, step, [SELF])),
      ),
  ];
  // A literal takes its exact type from its surroundings, and `define` is too generic to give it.
  const resultType = isLiteral(bean.creation.code) && !bean.creation.isAsync ? code`: ${bean.typeCode}` : "";
  const define = call(
    bean.creation.isAsync ? ".defineAsync" : ".define",
    text(bean.name),
    ...needsAndFunction(graph, bean.creation, [], resultType),
  );
  return [FACTORY, calls.length > 0 ? indent([define, ...calls]) : define, ";"];
}

function isLiteral(fragment: Code | undefined): boolean {
  if (fragment === undefined || typeof fragment === "string") return false;
  if ("kind" in fragment) return fragment.kind === "list" && (fragment.open === "{" || fragment.open === "[");
  return isLiteral(fragment.find((part) => part !== "" && part !== "("));
}

function needsAndFunction(
  graph: Graph,
  step: Step,
  leading: readonly Code[],
  resultType: Code = "",
): [needs: Code, run: Code] {
  const names = new Names([...wordsIn(step.code), "beans", "container", "factory", "options"]);
  const nameFor = (point: Point): string => {
    const name = toIdentifier(point.name, "bean").replace(/^./, (first) => first.toLowerCase());
    return names.take(name, `${name}Bean`);
  };
  const needs: Code[] = [];
  const parameters = [...leading];
  const constants: Code[] = [];
  const guarded: string[] = [];
  const byBeanName = new Map<string, string>();

  const fill = (point: Point): Code => {
    const edge = graph.edgeAt(point);
    const { request } = point;
    const fixed = fixedValue(edge);
    const isGuarded =
      point.skipsStep && (request.kind === "supplied" ? request.mayBeAbsent : edge.mayBeAbsent);
    if (fixed !== undefined && !isGuarded) return fixed;
    // A singleton that a step mentions several times is one parameter.
    const isShared = request.kind === "name" && edge.targets.every(({ scope }) => scope === "singleton");
    const known = isShared && byBeanName.get(request.name);
    if (known) return narrowed(graph, edge, known, false);
    const name = nameFor(point);
    if (isShared) byBeanName.set(request.name, name);
    if (fixed !== undefined) {
      constants.push(code`const ${name} = ${fillPoints(fixed, fill)};`);
    } else {
      needs.push(needOf(graph, edge));
      parameters.push(name);
    }
    const takesNull = edge.mayBeAbsent && request.kind === "type" && request.absent === "null";
    if (isGuarded && !takesNull) guarded.push(name);
    const value = narrowed(graph, edge, name, isGuarded === true && !takesNull);
    return takesNull ? code`${value} ?? null` : value;
  };
  const body = fillPoints(step.code, fill);

  const condition = joined(
    guarded.map((name) => `${name} !== undefined`),
    " && ",
  );
  const statements = [...constants, code`if (${condition}) ${step.isAsync ? "await " : ""}${body};`];
  const head = [
    step.isAsync && guarded.length > 0 ? "async " : "",
    list("(", parameters, ")"),
    resultType,
    " => ",
  ];
  return [array(needs), [head, guarded.length > 0 ? block(statements) : body]];
}
