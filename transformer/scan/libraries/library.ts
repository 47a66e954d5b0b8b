import type ts from "typescript";
import type { StoredClass, StoredConstant, StoredMember } from "../../model/library-index.js";
import { groupBy, memo } from "../../support/collections.js";
import { withoutExtension } from "../../support/paths.js";
import { memberName } from "../bean-calls.js";
import type { Compiler } from "../scanner.js";
import { indexIn } from "./packages.js";
import { readIndex, type Fault } from "./read-index.js";
import { constructorParameters, parameterName, storedName } from "./syntax.js";

/** What a bundler of declarations adds to a name that is taken. */
const BUNDLER_SUFFIX = /[$_]\d+$/;

/** An installed package, with its index. */
export class Library {
  readonly classes: readonly StoredClass[];
  /** Why the index cannot be used. */
  readonly fault: Fault | undefined;
  readonly #byName: ReadonlyMap<string, StoredClass[]>;
  readonly #entries = new Map<ts.Node, StoredClass | undefined>();

  constructor(
    private readonly ts: Compiler,
    /** The name that it is imported by. */
    readonly name: string,
    readonly dir: string,
  ) {
    const index = readIndex(name, ts.sys.readFile(indexIn(dir)));
    [this.classes, this.fault] = "code" in index ? [[], index] : [index, undefined];
    this.#byName = groupBy(this.classes, (entry) => entry.name);
  }

  entryNamed(name: string, file: string): StoredClass | undefined {
    return this.#byName.get(name)?.find((entry) => entry.file === file);
  }

  /** Namesakes are told apart by their files, and in bundled declarations by their members. */
  entryOf(node: ts.ClassLikeDeclaration): StoredClass | undefined {
    return memo(this.#entries, node, () => {
      const { ts } = this;
      const name = storedName(ts, node);
      const namesakes = this.#byName.get(name) ?? this.#byName.get(name.replace(BUNDLER_SUFFIX, "")) ?? [];
      if (namesakes.length < 2) return namesakes[0];
      const steps = (file: string): string[] => withoutExtension(file).split("/").reverse();
      const path = steps(node.getSourceFile().fileName);
      const names = new Set([
        ...node.members.map((member) => memberName({ ts }, member)),
        ...constructorParameters(ts, node).map((parameter) => parameterName(ts, parameter)),
      ]);
      const scores = namesakes.map(({ file, members = [], parameters = [] }) => {
        const shared = [...steps(file), undefined].findIndex((step, index) => step !== path[index]);
        const parts = [...members, ...parameters];
        return parts.reduce((score, part) => score + (names.has(part.name) ? 1 : -1), shared * 1e6);
      });
      const best = Math.max(...scores);
      return scores.indexOf(best) === scores.lastIndexOf(best) ? namesakes[scores.indexOf(best)] : undefined;
    });
  }

  memberOf(
    node: ts.ClassLikeDeclaration,
    name: string | undefined,
    isStatic: boolean,
  ): StoredMember | undefined {
    return this.entryOf(node)?.members?.find(
      (member) => member.name === name && !member.static === !isStatic,
    );
  }

  /** What its decorators name beyond itself: the packages that they scan, and the modules of their classes. */
  references(): { packages: string[]; modules: string[] } {
    const found = { packages: [] as string[], modules: [] as string[] };
    const visit = (value: StoredConstant | undefined): void => {
      if (typeof value !== "object" || value === null) return;
      if (!("kind" in value)) value.forEach(visit);
      else if (value.kind === "decorator") value.args.forEach(visit);
      else if (value.kind === "object") Object.values(value.fields).forEach(visit);
      else if (value.kind === "class" && value.from) found.modules.push(value.from.module);
    };
    const parts = this.classes.flatMap((entry) => [entry, ...(entry.members ?? [])]);
    const annotated = parts.flatMap((part) => [part, ...(part.parameters ?? [])]);
    for (const { name, args = [] } of annotated.flatMap((part) => part.annotations ?? [])) {
      visit(args);
      const packages = (args[0] as { fields?: { packages?: unknown } } | null | undefined)?.fields?.packages;
      if (name === "ComponentScan" && Array.isArray(packages)) found.packages.push(...packages.map(String));
    }
    return found;
  }
}
