import type ts from "typescript";
import { annotation, isList } from "../../model/annotations.js";
import type { Constant } from "../../model/facts.js";
import type {
  StoredAnnotation,
  StoredClass,
  StoredConstant,
  StoredMember,
  StoredParameter,
} from "../../model/library-index.js";
import { sortedBy } from "../../support/collections.js";
import { findBeanCalls, memberName } from "../bean-calls.js";
import { classSymbol } from "../classes.js";
import type { Scanner } from "../scanner.js";
import { signatureOf } from "./signatures.js";
import * as syntax from "./syntax.js";

const unlessEmpty = <T>(items: readonly T[]): readonly T[] | undefined =>
  items.length > 0 ? items : undefined;

/** The `classes` of a library's index. Plain classes are listed too, so that a new one shows an index to be stale. */
export function recordClasses(scanner: Scanner): StoredClass[] {
  const { ts, sources } = scanner;
  const files = sources.input.program
    .getSourceFiles()
    .filter((file) => file.isDeclarationFile && sources.isOwn(file));
  const classes = [...sources.files, ...files].flatMap((file) =>
    syntax.declaredClasses(ts, file).map((node) => recordClass(scanner, node)),
  );
  return sortedBy(classes, ({ file, name }) => `${file}#${name}`);
}

function recordClass(scanner: Scanner, node: ts.ClassDeclaration): StoredClass {
  const { ts, sources, hierarchy, types } = scanner;
  const ancestors = hierarchy.ancestors(types.named(classSymbol(scanner, node), [])!);
  const beanMethods = new Map(
    ancestors
      .flatMap((ancestor) => ancestor.node.members)
      .filter((member) => annotation({ annotations: scanner.annotations.of(member) }, "Bean"))
      .map((member) => [memberName(scanner, member) ?? "", { isStatic: syntax.isStatic(ts, member) }]),
  );
  const members = node.members.flatMap((member): StoredMember[] => {
    const name = memberName(scanner, member);
    if (name === undefined || ts.isPrivateIdentifier(member.name!)) return [];
    const annotations = annotationsOf(scanner, member);
    const parameters = parametersOf(scanner, ts.isFunctionLike(member) ? member.parameters : []);
    const isPrivate = syntax.isPrivate(ts, member);
    const calls = beanMethods.size > 0 ? findBeanCalls(scanner, member, ancestors, beanMethods) : [];
    const hasDefault = !isPrivate && ts.isPropertyDeclaration(member) && member.initializer !== undefined;
    const hasDecoratedParameter = parameters.some((parameter) => parameter.annotations);
    if (!annotations && !hasDecoratedParameter && !hasDefault && calls.length === 0) return [];
    return [
      {
        name,
        static: syntax.isStatic(ts, member) || undefined,
        annotations,
        parameters: hasDecoratedParameter ? parameters : undefined,
        signature: isPrivate && annotations ? signatureOf(scanner, member) : undefined,
        hasDefault: hasDefault || undefined,
        calls: unlessEmpty(
          calls.map(({ method, isDeferred }) => ({ method, deferred: isDeferred || undefined })),
        ),
      },
    ];
  });
  return {
    name: syntax.storedName(ts, node),
    file: sources.pathOf(node.getSourceFile()),
    digest: syntax.decoratorDigest(ts, node),
    annotations: annotationsOf(scanner, node),
    parameters: unlessEmpty(parametersOf(scanner, syntax.constructorParameters(ts, node))),
    members: unlessEmpty(sortedBy(members, ({ name }) => name)),
  };
}

function parametersOf(scanner: Scanner, nodes: readonly ts.ParameterDeclaration[]): StoredParameter[] {
  return nodes.map((node) => ({
    name: syntax.parameterName(scanner.ts, node),
    annotations: annotationsOf(scanner, node),
  }));
}

function annotationsOf(scanner: Scanner, node: ts.Node): readonly StoredAnnotation[] | undefined {
  return unlessEmpty(
    scanner.annotations
      .of(node)
      .map(({ name, args }) => ({ name, args: unlessEmpty(args.map((arg) => store(scanner, arg))) })),
  );
}

function store(scanner: Scanner, value: Constant): StoredConstant {
  const { ts, declarations, sources } = scanner;
  const inner = (part: Constant): StoredConstant => store(scanner, part);
  if (value === undefined) return { kind: "undefined" };
  if (typeof value === "number" && !Number.isFinite(value)) return { kind: "number", text: String(value) };
  if (typeof value !== "object" || value === null) return value;
  if (isList(value)) return value.map(inner);
  if (value.kind === "regexp") return value;
  if (value.kind === "decorator") return { ...value, args: value.args.map(inner) };
  if (value.kind === "object") {
    const fields = Object.entries(value.fields).map(([name, field]) => [name, inner(field)] as const);
    return { kind: "object", fields: Object.fromEntries(fields) };
  }
  const node = declarations.symbolOf(value.id)?.declarations?.find(ts.isClassLike);
  if (node && sources.isOwn(node.getSourceFile()))
    return { kind: "class", name: syntax.storedName(ts, node), file: sources.pathOf(node.getSourceFile()) };
  const from = declarations.table[value.id]?.asValue;
  return { kind: "class", name: value.name, from: from && { module: from.module, path: from.path } };
}
