import type ts from "typescript";
import { annotation } from "../../../model/annotations.js";
import type { ClassFacts, InstanceFacts, MemberFacts } from "../../../model/facts.js";
import type { Place } from "../../../model/problem.js";
import {
  ANY,
  awaited,
  keyword,
  typeFamily,
  typeKey,
  typeName,
  withoutNullish,
  type NamedType,
  type TypeRef,
} from "../../../model/type-ref.js";
import { readClass } from "../../../scan/classes.js";
import { readInstance } from "../../../scan/instances.js";
import { NO_BINDINGS } from "../../../scan/type-reader.js";
import type { Definition, XmlValue } from "../definitions.js";
import { annotationsFor, reportNoMethod } from "./annotations.js";
import { checkCall } from "./calls.js";
import type { Checked, Creation } from "./checked.js";
import { BEAN_CODES } from "./codes.js";
import { instanceTypeOf, isPublic, signaturesOf, type Context } from "./context.js";
import { checkProperty, impliedProperties } from "./properties.js";
import { checkValue, NATURAL_FORM, simpleKind } from "./values.js";

/** How a bean is made, and the type that comes of it. */
export interface Making {
  readonly type: ts.Type;
  readonly ref: TypeRef;
  readonly facts?: ClassFacts;
  creation(): Creation;
}

/** What the XML says in place of the class's own decorators. */
const SUPERSEDED =
  /^(?:Scope|Singleton|Lazy|Profile|Conditional.*|Application|Import|ImportResource|ComponentScan)$/;

const namesIn = ({ parameters }: ts.Signature): string[] => parameters.map(({ name }) => name);

function cannotCreate({ report }: Context, place: Place, problem: string, fix: string): undefined {
  return void report({ code: BEAN_CODES.cannotCreate, place, problem, fix });
}

/** `symbol` is the definition's class, if it names one. */
export function makingOf(
  context: Context,
  definition: Definition,
  symbol: ts.Symbol | undefined,
): Making | undefined {
  if (definition.factoryMethod) return byMethod(context, definition, symbol);
  if (!symbol) return undefined;
  const { scanner } = context;
  const { ts, checker } = scanner;
  const facts = readClass(scanner, symbol.declarations!.find(ts.isClassLike)!);
  const { place } = definition.className!;
  const creation = (): Creation => {
    const signatures = checker
      .getTypeOfSymbol(symbol)
      .getConstructSignatures()
      .filter((signature) => isPublic(scanner, signature.getDeclaration()));
    const hasAbstractMembers = facts.members.some(({ isAbstract }) => isAbstract);
    if (signatures.length === 0)
      cannotCreate(
        context,
        place,
        `The constructor of ${facts.name} is not public.`,
        "Name a static method in `factory-method`.",
      );
    else if (facts.isAbstract && !hasAbstractMembers && definition.lookups.length === 0)
      cannotCreate(
        context,
        place,
        `${facts.name} is abstract.`,
        'Name a concrete subclass, or mark the definition abstract="true".',
      );
    else {
      const isComponent = facts.annotations.some(({ name }) => scanner.specs[name]?.isStereotype);
      const { args, signature } = checkCall(context, definition, {
        label: `the constructor of ${facts.name}`,
        signatures,
        ancestors: scanner.hierarchy.ancestors(facts.type),
        isAutowired: definition.autowire === "constructor" || isComponent,
      });
      return { kind: "new", classId: facts.id, args, names: namesIn(signature) };
    }
    return { kind: "failed" };
  };
  return { type: instanceTypeOf(scanner, symbol), ref: facts.type, facts, creation };
}

function byMethod(
  context: Context,
  definition: Definition,
  symbol: ts.Symbol | undefined,
): Making | undefined {
  const { scanner } = context;
  const { checker } = scanner;
  const { factoryBean } = definition;
  const method = definition.factoryMethod!;
  const [factory] = factoryBean ? context.typesNamed(factoryBean.text) : [];
  const owner = factoryBean ? factory?.type : symbol && checker.getTypeOfSymbol(symbol);
  if (!owner) return undefined;
  const member = owner.getProperty(method.text);
  const signatures = isPublic(scanner, member?.valueDeclaration) ? signaturesOf(scanner, member) : [];
  if (signatures.length === 0)
    return void reportNoMethod(
      context,
      owner,
      method,
      factoryBean ? "public method" : "public static method",
    );

  const label = `${factoryBean?.text ?? symbol!.name}.${method.text}()`;
  const ancestors = factory ? scanner.hierarchy.ancestors(factory.instance.type) : [];
  const { signature, args } = checkCall(context, definition, {
    label,
    signatures,
    ancestors,
    isAutowired: definition.autowire === "constructor",
  });
  const node = signature.getDeclaration() as ts.SignatureDeclaration | undefined;
  const bindings = ancestors.find((ancestor) => ancestor.node === node?.parent)?.bindings ?? NO_BINDINGS;
  const result = signature.getReturnType();
  const { type: ref, isAsync } = awaited(scanner.types.declared(node?.type, bindings, () => result));
  if (typeKey(withoutNullish(ref)) !== typeKey(ref))
    return cannotCreate(
      context,
      method.place,
      `${label} gives ${typeName(ref)}, but a bean is always there.`,
      "Return the bean on every path, or throw.",
    );
  const holder = factoryBean
    ? checkValue(
        context,
        { kind: "ref", name: factoryBean.text, where: "any", place: factoryBean.place },
        { type: owner, label },
      )
    : scanner.declarations.idOf(symbol!);
  const type = (isAsync ? checker.getAwaitedType(result) : result) ?? result;
  return {
    type,
    ref,
    creation: () => ({ kind: "call", holder, method: method.text, args, names: namesIn(signature), isAsync }),
  };
}

export function checkBean(context: Context, definition: Definition, making: Making | undefined): Checked {
  const { scanner } = context;
  const own = annotationsFor(context, definition, making?.type);
  if (!making) return withoutClass(context, definition, own);
  const { type, ref } = making;
  const annotations = [
    ...own,
    ...(making.facts?.annotations ?? []).filter(({ name }) => !SUPERSEDED.test(name)),
  ];
  const creation = making.creation();
  const written = definition.properties.flatMap((property) => checkProperty(context, type, property) ?? []);
  const assignments = [...written, ...impliedProperties(context, type, definition)];

  const read = readInstance(scanner, ref, () => type, annotations, making.facts !== undefined);
  // An explicit property beats the member's own injection.
  const set = new Set(definition.properties.map(({ name }) => name.text));
  for (const { path, target } of written) if (path.length === 0) set.add(target.name);
  const overridden = new Set(
    [...definition.lookups, ...definition.replacements].map(({ method }) => method.text),
  );
  const members = read.members
    .filter(({ name, isAbstract }) => !overridden.has(name) && (making.facts || !isAbstract))
    .map((member): MemberFacts => {
      if (set.has(member.name))
        return {
          ...member,
          annotations: member.annotations.filter(({ name }) => !scanner.specs[name]?.injects),
        };
      // A property that is required and not set is the definition's fault.
      const isAsked = annotation(member, "Required") && !annotation(member, "Autowired", "Inject", "Value");
      return isAsked
        ? { ...member, parameters: member.parameters.map((one) => ({ ...one, place: definition.place })) }
        : member;
    });
  const instance = { ...read, members: [...members, ...lookupsOf(context, definition, type)] };
  context.scanner.otherBeanTypes.push(...instance.types);
  const facts: ClassFacts = {
    id: typeFamily(ref),
    name: typeName(ref),
    place: definition.place,
    isAbstract: false,
    bases: [],
    ...making.facts,
    ...instance,
    type: ref as NamedType,
    annotations,
    parameters: making.facts && definition.args.length === 0 ? making.facts.parameters : [],
    obstacles: [],
  };
  return {
    definition,
    annotations,
    instance,
    facts,
    creation,
    assignments,
    replacements: replacementsOf(context, definition, type),
  };
}

function lookupsOf(context: Context, { lookups, factoryMethod }: Definition, type: ts.Type): MemberFacts[] {
  const { scanner } = context;
  return lookups.flatMap(({ method, bean }): MemberFacts[] => {
    const { text: name, place } = method;
    const signature = signaturesOf(scanner, type.getProperty(name)).find(
      ({ parameters }) => parameters.length === 0,
    );
    if (!signature) reportNoMethod(context, type, method, "method without parameters named");
    else if (factoryMethod)
      cannotCreate(
        context,
        place,
        `${name}() cannot be a lookup method, because a factory method makes the object.`,
        "Let the constructor make it.",
      );
    if (!signature || factoryMethod) return [];
    const flags = {
      isPublic: true,
      isStatic: false,
      isReadonly: false,
      isAbstract: false,
      isOverriddenBare: false,
    };
    const result = scanner.types.declared(signature.getDeclaration().type, NO_BINDINGS, () =>
      signature.getReturnType(),
    );
    const annotations = [{ name: "Lookup", args: bean ? [bean.text] : [], place }];
    return [
      {
        ...flags,
        name,
        kind: "method",
        place: bean?.place ?? place,
        depth: 0,
        annotations,
        parameters: [],
        result,
        calls: [],
      },
    ];
  });
}

function replacementsOf(
  context: Context,
  { replacements }: Definition,
  type: ts.Type,
): Checked["replacements"] {
  const { scanner } = context;
  return replacements.map(({ method, replacer: { text: name, place } }) => {
    if (signaturesOf(scanner, type.getProperty(method.text)).length === 0)
      reportNoMethod(context, type, method);
    const misfits = context
      .typesNamed(name)
      .filter((typed) => signaturesOf(scanner, typed.type.getProperty("reimplement")).length === 0)
      .map(({ instance }) => typeKey(instance.type));
    const wanted = `the replacer of ${method.text}() must be a MethodReplacer`;
    return {
      method: method.text,
      replacer: { kind: "ref", name, place, isInParent: false, wanted, misfits },
    };
  });
}

/** A collection, or a definition at fault. That one keeps its name, so that references to it cause no second error. */
function withoutClass(
  context: Context,
  definition: Definition,
  annotations: Checked["annotations"],
): Checked {
  const { value, factoryBean } = definition;
  const { scanner } = context;
  const type = value ? naturalType(context, value) : ANY;
  const instance: InstanceFacts = { type, types: value ? [type] : [], members: [], traits: {} };
  if (factoryBean && context.typesNamed(factoryBean.text).length === 0) context.reportNoFactory(factoryBean);
  const creation: Creation = value
    ? {
        kind: "value",
        value: checkValue(context, value, { type: scanner.checker.getAnyType(), label: "the collection" }),
      }
    : { kind: "failed" };
  return { definition, annotations, instance, creation, assignments: [], replacements: [] };
}

/** The type of a value that nothing declares a type for. */
function naturalType(context: Context, value: XmlValue): TypeRef {
  const typesOf = (part: XmlValue): readonly TypeRef[] =>
    part.kind === "ref"
      ? (context.typesNamed(part.name)[0]?.instance.types ?? [])
      : part.kind === "bean"
        ? (context.typeOf(part.definition)?.instance.types ?? [])
        : [naturalType(context, part)];
  const common = (parts: readonly XmlValue[]): TypeRef => {
    const [first = [], ...others] = parts.map(typesOf);
    return (
      first.find((type) =>
        others.every((types) => types.some((other) => typeKey(other) === typeKey(type))),
      ) ?? keyword("unknown")
    );
  };
  const named = (id: string, ...args: TypeRef[]): TypeRef => ({ kind: "named", id, name: id, args });
  if ("items" in value)
    return value.kind === "set"
      ? named("Set", common(value.items))
      : { kind: "array", element: common(value.items) };
  if ("entries" in value) {
    const [keys, items] = [0, 1].map((side) => value.entries.map((entry) => entry[side]!));
    return NATURAL_FORM[value.kind] === "map"
      ? named("Map", common(keys!), common(items!))
      : named("Record", keyword("string"), keyword("string"));
  }
  if (value.kind === "text")
    return keyword(
      value.type
        ? (simpleKind(value.type.text) ?? "string")
        : value.text.includes("#{")
          ? "unknown"
          : "string",
    );
  return keyword(value.kind === "idref" ? "string" : "unknown");
}
