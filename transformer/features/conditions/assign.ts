import type { Definer } from "../../feature.js";
import { annotation, annotations, isConstant, listOf } from "../../model/annotations.js";
import { namesOf, type Bean } from "../../model/bean.js";
import { pointsIn } from "../../model/code.js";
import type { Condition } from "../../model/condition.js";
import type { ClassFacts, Constant } from "../../model/facts.js";
import type { Application } from "../../model/graph.js";
import { typeFamily, typeKey } from "../../model/type-ref.js";
import { groupBy, memo } from "../../support/collections.js";
import { all, any, isSatisfiable, not } from "../../support/formulas.js";
import { parentRoot } from "../hierarchy/index.js";
import { CONDITION_CODES } from "./codes.js";
import { WrittenConditions } from "./written.js";

const ON_BEANS = ["ConditionalOnMissingBean", "ConditionalOnBean"];
const DECORATORS = ["Profile", "Conditional", "ConditionalOnProperty", ...ON_BEANS];

/** Gives each bean its condition, and drops the beans that can never exist. */
export function assignConditions(definer: Definer): void {
  const { application, report } = definer;
  const { beans, rootBean } = application;
  if (!beans.some((bean) => annotation(bean, ...DECORATORS))) return;
  const onRoot = annotation(rootBean, ...DECORATORS);
  if (onRoot) {
    const problem = `@${onRoot.name} cannot stand on a root, which always exists.`;
    report({
      code: CONDITION_CODES.badCondition,
      place: onRoot.place,
      problem,
      fix: "Put it on a @Configuration.",
    });
  }

  const written = new WrittenConditions(definer);
  const others = new OtherBeans(definer);
  const beanOfClass = new Map(
    beans.flatMap((bean) => (bean.source.kind === "class" ? [[bean.source.facts, bean] as const] : [])),
  );
  const known = new Map<Bean, Condition>([[rootBean, true]]);
  const conditionOf = (bean: Bean): Condition =>
    memo(known, bean, () => {
      // A bean that is met again on the way cannot be the reason for itself.
      known.set(bean, false);
      const own = written.of(bean);
      if (own !== false && !isSatisfiable(own)) {
        const problem = `The conditions of ${bean.label} can never hold.`;
        report({
          code: CONDITION_CODES.badCondition,
          place: annotation(bean, ...DECORATORS)!.place,
          problem,
          fix: "Remove the one that contradicts the others.",
        });
      }
      return all([containerOf(bean), own, others.demandsOf(bean, conditionOf)]);
    });
  const ofClass = (facts: ClassFacts): Condition =>
    beanOfClass.has(facts) ? conditionOf(beanOfClass.get(facts)!) : true;
  const containerOf = ({ source }: Bean): Condition => {
    if ("owner" in source) return conditionOf(source.owner);
    const bringers = source.kind === "class" ? application.broughtBy.get(source.facts) : undefined;
    return !bringers || bringers.includes(application.root) ? true : any(bringers.map(ofClass));
  };

  for (const bean of beans) bean.condition = conditionOf(bean);
  dropAbsent(application);
}

/** A bean that a feature derives from another, such as a factory bean's product, exists when that one does. */
export function inheritConditions({ beans }: Application): void {
  for (const bean of beans.filter(({ condition }) => condition === true)) {
    const sources = pointsIn(bean.creation.code).flatMap(({ request }) =>
      request.kind === "bean" ? [request.bean] : [],
    );
    bean.condition = all(sources.map(({ condition }) => condition));
  }
}

function dropAbsent({ beans }: Application): void {
  const keep = <T>(items: T[], beanOf: (item: T) => Bean | undefined): void => {
    const kept = items.filter((item) => beanOf(item)?.condition !== false);
    items.length = 0;
    for (const item of kept) items.push(item);
  };
  keep(beans, (bean) => bean);
  for (const { handsOut, prerequisites, lookups } of beans) {
    keep(handsOut, (bean) => bean);
    for (const points of [prerequisites, lookups])
      keep(points, ({ request }) => (request.kind === "bean" ? request.bean : undefined));
  }
}

/** Answers the conditions that ask after other beans. */
class OtherBeans {
  readonly #byKey: Map<string, { readonly bean: Bean }[]>;
  readonly #positions: Map<Bean, number>;

  constructor(definer: Definer) {
    const parent = parentRoot(definer);
    const { beans } = definer.application;
    const inherited = parent
      ? definer.graphOf(parent).beans.filter(({ condition }) => condition === true)
      : [];
    const keysOf = (bean: Bean): string[] => [
      ...namesOf(bean).map((name) => `name ${name}`),
      ...bean.instance.types.flatMap((type) => [`type ${typeKey(type)}`, `class ${typeFamily(type)}`]),
    ];
    this.#byKey = groupBy(
      [...inherited, ...beans].flatMap((bean) => keysOf(bean).map((key) => ({ key, bean }))),
      ({ key }) => key,
    );
    this.#positions = new Map(beans.map((bean, position) => [bean, position]));
  }

  demandsOf(bean: Bean, conditionOf: (bean: Bean) => Condition): Condition {
    const isOwn = ({ source }: Bean): boolean => "owner" in source && source.owner === bean;
    // Of two fallbacks for one thing, the first is the one that steps in.
    const isLaterFallback = (other: Bean): boolean =>
      annotation(other, "ConditionalOnMissingBean") !== undefined &&
      this.#positions.get(other)! > this.#positions.get(bean)!;
    const exists = (key: string, countsFallbacks: boolean): Condition =>
      any(
        (this.#byKey.get(key) ?? [])
          .map((entry) => entry.bean)
          .filter((other) => other !== bean && !isOwn(other) && (countsFallbacks || !isLaterFallback(other)))
          .map((other) => !this.#positions.has(other) || conditionOf(other)),
      );
    const keyOf = (arg: Constant): string =>
      isConstant(arg, "class") ? `class ${arg.id}` : `name ${String(arg)}`;
    // A fallback class stands for what it implements, since no other bean will have its own class.
    const implemented = bean.source.kind === "class" ? bean.instance.types.slice(0, 2) : [bean.instance.type];

    return all(
      annotations(bean, ...ON_BEANS).map(({ name, args }) => {
        const keys =
          args.length > 0 ? listOf(args).map(keyOf) : implemented.map((type) => `type ${typeKey(type)}`);
        return name === "ConditionalOnBean"
          ? all(keys.map((key) => exists(key, true)))
          : not(any(keys.map((key) => exists(key, false))));
      }),
    );
  }
}
