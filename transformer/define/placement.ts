import type { Definer } from "../feature.js";
import { annotation, CUSTOM_QUALIFIER, displayName, STEREOTYPE } from "../model/annotations.js";
import type { Annotation, ClassFacts } from "../model/facts.js";
import { CODES, type ProblemCode, type Report } from "../model/problem.js";
import { isRoot, type Components } from "./components.js";

type Refuse = (culprit: Annotation, reason: string, fix: string) => void;

/** Reports the decorators that stand on the right kind of thing, and yet would have no effect. */
export function checkPlacement(components: Components, report: Report): void {
  const { facts, roots, specs } = components;
  const refuse: Refuse = (culprit, reason, fix) =>
    report({
      code: CODES.misplacedDecorator,
      place: culprit.place,
      problem: `@${displayName(culprit)} ${reason}.`,
      fix,
    });

  const beans = new Set([
    ...components.all,
    ...facts.classes.flatMap((owner) => components.importsOf(owner)),
  ]);
  const inUse = components.typesInUse();
  const rootIds = new Set(components.all.filter(isRoot).flatMap((root) => [root.id, ...root.bases]));
  const needsBean = ({ name }: Annotation): boolean => !specs[name]?.isFreeStanding && name !== STEREOTYPE;

  for (const owner of facts.classes.filter(({ library }) => !library)) {
    const members = owner.members.filter(({ depth }) => depth === 0);
    // A library's classes, and abstract ones, may be bases for beans that are declared elsewhere.
    const mayBeBase = roots.length === 0 || owner.isAbstract;
    const onMembers = inUse.has(owner.id) || mayBeBase ? [] : members.flatMap((member) => member.annotations);
    const onClass = owner.annotations.filter(({ name }) => name !== "Order" || !inUse.has(owner.id));
    const stray = beans.has(owner) ? undefined : [...onClass, ...onMembers].find(needsBean);
    if (stray) {
      refuse(
        stray,
        `has no effect, because ${owner.name} is not a bean`,
        `Add @Component or @Configuration to ${owner.name}, name it in an @Import, or make it the return type of a @Bean method.`,
      );
      continue;
    }
    if (isRoot(owner) && !roots.includes(owner)) {
      const reason = "cannot stand twice in one file, because each root's wiring is named after its file";
      refuse(annotation(owner, "Application")!, reason, `Move ${owner.name} to a file of its own.`);
    }
    checkMembers(components, owner, rootIds.has(owner.id) || (mayBeBase && !beans.has(owner)), refuse);
  }
}

function checkMembers(components: Components, owner: ClassFacts, mayProvide: boolean, refuse: Refuse): void {
  for (const member of owner.members.filter(({ depth }) => depth === 0)) {
    const provided = annotation(member, "Provided");
    if (provided && !mayProvide)
      refuse(provided, "belongs on a field of an @Application class", "Move the field to the root.");
    const modifier = annotation(member, "Qualifier", "Named", CUSTOM_QUALIFIER);
    if (modifier && !member.product && !components.has(member, "injects"))
      refuse(modifier, `has no effect, because nothing injects ${member.name}`, "Add @Autowired.");
  }
}

/** For a feature's decorator that may stand on a class or its methods, and works only on a bean. */
export function refuseOnNonBeans({ components, report }: Definer, name: string, code: ProblemCode): void {
  let inUse: ReadonlySet<string> | undefined;
  for (const owner of components.facts.classes) {
    const mark = [owner, ...owner.members].map((target) => annotation(target, name)).find(Boolean);
    if (!mark || owner.isAbstract || (inUse ??= components.typesInUse()).has(owner.id)) continue;
    report({
      code,
      place: mark.place,
      problem: `@${displayName(mark)} has no effect, because ${owner.name} is not a bean.`,
      fix: `Add @Component to ${owner.name}, name it in an @Import, or make it the return type of a @Bean method.`,
    });
  }
}
