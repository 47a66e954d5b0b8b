import type ts from "typescript";
import { annotation } from "../../../model/annotations.js";
import type { ClassFacts } from "../../../model/facts.js";
import { CODES } from "../../../model/problem.js";
import { withoutNullish } from "../../../model/type-ref.js";
import type { Scanner } from "../../../scan/scanner.js";
import { closure, groupBy, memo } from "../../../support/collections.js";
import { nearWords } from "../../../support/spelling.js";
import { quote } from "../../../support/words.js";
import type { Definition, Resource } from "../definitions.js";
import { openedBy } from "../open.js";
import { checkBean, makingOf, type Making } from "./bean.js";
import type { Checked, Imported } from "./checked.js";
import { checkChoice } from "./choice.js";
import { ClassFinder } from "./classes.js";
import { BEAN_CODES } from "./codes.js";
import { choosesClass, type Context, type Typed } from "./context.js";
import { decoratedBeans, exposed } from "./names.js";

/** Holds every definition against the types. */
export function gather(classes: readonly ClassFacts[], scanner: Scanner): Imported[] | undefined {
  const opened = openedBy(scanner);
  if (!opened) return undefined;
  const context = createContext(
    scanner,
    classes,
    opened.resources.map(([, resource]) => resource),
  );
  // The references to a bean whose class is chosen tell which type it needs, so it comes after them.
  for (const [, { definitions }] of opened.resources)
    for (const definition of definitions) if (!choosesClass(definition)) context.check(definition);
  return opened.resources.flatMap(([{ file, start }, resource]) => {
    const owner = classes.find((facts) => {
      const place = annotation(facts, "ImportResource")?.place;
      return place?.file === file && place.start === start;
    });
    return owner ? { ownerId: owner.id, resource, beans: resource.definitions.flatMap(context.check) } : [];
  });
}

function createContext(
  scanner: Scanner,
  classes: readonly ClassFacts[],
  resources: readonly Resource[],
): Context {
  const { report, hierarchy, checker, declarations } = scanner;
  const decorated = decoratedBeans(scanner, classes);
  const byName = new Map<string, Definition[]>();
  for (const definition of resources.flatMap(({ definitions }) => definitions))
    for (const { text } of definition.names) memo(byName, text, () => []).push(definition);
  const aliases = groupBy(
    resources.flatMap((resource) => resource.aliases),
    ({ alias }) => alias.text,
  );
  const spellings = (name: string): string[] => [
    ...closure([name], (one) => aliases.get(one)?.map((alias) => alias.name.text) ?? []),
  ];

  const makings = new Map<Definition, Making | undefined>();
  const underWay = new Set<Definition>();
  const makingFor = (definition: Definition): Making | undefined => {
    if (makings.has(definition) || underWay.has(definition) || choosesClass(definition))
      return makings.get(definition);
    const { className, factoryBean } = definition;
    underWay.add(definition);
    makings.set(
      definition,
      makingOf(
        context,
        definition,
        className && !factoryBean ? context.classes.find(className, report) : undefined,
      ),
    );
    underWay.delete(definition);
    return makings.get(definition);
  };
  const ownType = (definition: Definition): Typed | undefined => {
    const making = makingFor(definition);
    return (
      making && { type: making.type, instance: { type: making.ref, types: hierarchy.supertypes(making.ref) } }
    );
  };
  /** The types of the decorated points that are named after the bean. */
  const askedOf = ({ names }: Definition): ts.Type[] =>
    classes
      .flatMap((facts) => [facts, ...facts.members].flatMap(({ parameters }) => parameters))
      .filter(({ name }) => names.some(({ text }) => text === name))
      .map(({ type }) => withoutNullish(type))
      .flatMap((type) =>
        type.kind === "named" && type.args.length === 0 ? (declarations.symbolOf(type.id) ?? []) : [],
      )
      .map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));

  const checked = new Map<Definition, readonly Checked[]>();
  const demands = new Map<Definition, ts.Type[]>();
  const context: Context = {
    scanner,
    report,
    classes: new ClassFinder(scanner),
    definitionsNamed: (name) => spellings(name).flatMap((one) => byName.get(one) ?? []),
    typesNamed(written) {
      const name = written.replace(/^&/, "");
      return [
        ...context.definitionsNamed(name).flatMap((definition) => ownType(definition) ?? []),
        ...spellings(name)
          .flatMap((one) => decorated.get(one) ?? [])
          .map((read) => read()),
      ].map((typed) => (name === written ? exposed(scanner, typed) : typed));
    },
    typeOf(definition) {
      const typed = ownType(definition);
      return typed && exposed(scanner, typed);
    },
    check: (definition) =>
      memo(checked, definition, () =>
        choosesClass(definition)
          ? checkChoice(context, definition, demands.get(definition) ?? askedOf(definition))
          : [checkBean(context, definition, makingFor(definition))],
      ),
    demand: (definition, type) => void memo(demands, definition, () => []).push(type),
    reportNoFactory({ text, place }) {
      const definitions = context.definitionsNamed(text);
      if (definitions.length === 0)
        report({
          code: CODES.unknownBeanName,
          place,
          problem: `No bean is named ${quote(text)}.`,
          nearMisses: nearWords(text, [...byName.keys(), ...decorated.keys()]).map(quote),
          fix: "Give the name or an alias of a bean of this application.",
        });
      else if (definitions.some((one) => one.factoryBean ?? one.value ?? choosesClass(one)))
        report({
          code: BEAN_CODES.cannotCreate,
          place,
          problem: `The build cannot tell the type of the factory bean ${quote(text)}.`,
          fix: "Give it a fixed class, or a factory that does not lead back to it.",
        });
    },
  };
  return context;
}
