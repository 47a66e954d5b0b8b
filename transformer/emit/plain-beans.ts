import type { Bean, Point } from "../model/bean.js";
import {
  array,
  BEANS,
  block,
  call,
  code,
  CONTAINER,
  fillPoints,
  local,
  member,
  runtime,
  text,
} from "../model/code.js";
import type { Code } from "../model/code.js";
import type { Edge } from "../model/graph.js";
import { isScoped, SCOPED, SCOPES } from "../model/scope.js";
import { typeCode } from "../model/type-code.js";
import { collectionOf } from "../model/type-ref.js";
import type { Plan } from "../plan/plan.js";
import { Names, toIdentifier } from "../support/names.js";
import { capitalize } from "../support/words.js";
import { localsIn } from "./module.js";

const OVERRIDES = local("overrides", call(runtime("overridesOf"), CONTAINER));

/** The value of an edge that needs no bean. */
export function fixedValue({ point: { request }, outcome, targets, collection }: Edge): Code | undefined {
  if (request.kind === "supplied") return request.code;
  if (request.kind !== "type" || targets.length > 0) return undefined;
  if (request.provider && (request.provider.absent || outcome === "found")) return undefined;
  if (!collection) return request.absent;
  return collection === "array" ? "[]" : `new ${capitalize(collection)}()`;
}

/** Writes the beans that need no bean factory, as one would by hand. */
export class PlainBeans {
  readonly #functions = new Map<Bean, string>();

  constructor(private readonly plan: Plan) {
    const names = new Names();
    for (const bean of plan.graph.beans) {
      if (plan.formOf(bean) === "function")
        this.#functions.set(bean, names.take(`new${capitalize(toIdentifier(bean.name, "Bean"))}`));
    }
  }

  /** An override is in `beans` already, so the original is never built. */
  statement(bean: Bean): Code {
    return code`${member(BEANS, bean.name)} ??= ${this.#creation(bean)};`;
  }

  /** For a prototype or a scoped bean. */
  definition(bean: Bean): Code {
    if (isScoped(bean)) {
      const creation = this.#creation(bean);
      const create = code`(${localsIn(creation).includes(SCOPED) ? SCOPED : ""}) => ${creation}`;
      return code`${call([SCOPES, ".define"], text(bean.name), text(bean.scope), create)};`;
    }
    return code`${call(runtime("definePrototype"), CONTAINER, text(bean.name), this.#functions.get(bean)!)};`;
  }

  prototypeFunctions(): Code[] {
    return [...this.#functions].map(([bean, name]) => {
      const attempt = block([code`return ${member(OVERRIDES, bean.name)} ?? ${this.#creation(bean)};`]);
      const rescue = block([code`throw ${CONTAINER}.failure([${text(bean.name)}], cause);`]);
      return code`function ${name}(): ${bean.typeCode} ${block([code`try ${attempt} catch (cause) ${rescue}`])}`;
    });
  }

  #creation(bean: Bean): Code {
    return fillPoints(bean.creation.code, (point) => this.#value(point));
  }

  #value(point: Point): Code {
    const { graph } = this.plan;
    const edge = graph.edgeAt(point);
    const { targets, collection } = edge;
    const fixed = fixedValue(edge);
    if (fixed !== undefined) return fixed;
    const sourceOf = (bean: Bean): Code =>
      isScoped(edge.from) && bean.scope !== "singleton" ? SCOPED : BEANS;
    const read = (bean: Bean): Code =>
      this.#functions.has(bean) ? `${this.#functions.get(bean)}()` : member(sourceOf(bean), bean.name);
    if (!collection) return read(targets[0]!);
    if (collection === "array") return array(targets.map(read));
    if (collection === "set") return call("new Set", array(targets.map(read)));

    // Without its arguments the checker would give the map the type of its first bean.
    const element = point.request.kind === "type" ? collectionOf(point.request.type)?.element : undefined;
    const type =
      (element && typeCode(element, graph.facts)) ??
      `Beans[${targets.map(({ name }) => text(name)).join(" | ")}]`;
    return call(
      code`new Map<string, ${type}>`,
      array(targets.map((bean) => array([text(bean.name), read(bean)]))),
    );
  }
}
