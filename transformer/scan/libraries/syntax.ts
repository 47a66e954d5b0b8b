// What both a library's build and its users' builds read from a class without a checker.
import { createHash } from "node:crypto";
import type ts from "typescript";
import type { Compiler } from "../scanner.js";

/** The classes at the top of a file and in its namespaces. */
export function declaredClasses(ts: Compiler, holder: ts.Node): ts.ClassDeclaration[] {
  if (ts.isClassDeclaration(holder)) return [holder];
  if (ts.isModuleDeclaration(holder))
    return holder.body && ts.isIdentifier(holder.name) ? declaredClasses(ts, holder.body) : [];
  return ts.isSourceFile(holder) || ts.isModuleBlock(holder)
    ? holder.statements.flatMap((statement) => declaredClasses(ts, statement))
    : [];
}

export function storedName(ts: Compiler, node: ts.ClassLikeDeclaration): string {
  let name = node.name?.text ?? "default";
  for (let outer: ts.Node | undefined = node.parent; outer; outer = outer.parent)
    if (ts.isModuleDeclaration(outer)) name = `${outer.name.text}.${name}`;
  return name;
}

export const isStatic = (ts: Compiler, member: ts.Declaration): boolean =>
  (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) !== 0;

export const isPrivate = (ts: Compiler, member: ts.Declaration): boolean =>
  (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private) !== 0;

export const parameterName = (ts: Compiler, { name }: ts.ParameterDeclaration): string =>
  ts.isIdentifier(name) ? name.text : "";

/** The first signature, which is the one that a `.d.ts` shows too. */
export function constructorParameters(
  ts: Compiler,
  node: ts.ClassLikeDeclaration,
): readonly ts.ParameterDeclaration[] {
  const first = node.members.find(ts.isConstructorDeclaration);
  return first && !isPrivate(ts, first) ? first.parameters : [];
}

/** Layout, quotes, trailing commas and the order of members play no part in it. */
export function decoratorDigest(ts: Compiler, node: ts.ClassLikeDeclaration): string | undefined {
  const parameters = node.members.flatMap((member) => (ts.isFunctionLike(member) ? member.parameters : []));
  const written = [node, ...node.members, ...parameters].flatMap((part) =>
    ((ts.canHaveDecorators(part) && ts.getDecorators(part)) || []).map((decorator) =>
      `${part.name?.getText() ?? ""}${decorator.getText()}`.replace(/[\s,'"]/g, ""),
    ),
  );
  if (written.length === 0) return undefined;
  return createHash("sha256").update(written.sort().join("\n")).digest("hex").slice(0, 8);
}
