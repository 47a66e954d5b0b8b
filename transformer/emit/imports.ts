import { posix } from "node:path";
import { isIdentifierName, propertyKey, list, member, text, type Code } from "../model/code.js";
import type { ExportRef, Facts } from "../model/facts.js";
import { groupBy, memo, sortedBy } from "../support/collections.js";
import { toIdentifier, type Names } from "../support/names.js";
import { formatLetter, withoutExtension } from "../support/paths.js";
import { capitalize } from "../support/words.js";

interface Binding {
  readonly ref: ExportRef;
  readonly exported: string;
  readonly hint: string;
  isType: boolean;
  name: string;
}

/** The one owner of a wiring's imports: their specifiers, their extensions and their names. */
export class Imports {
  readonly #bindings = new Map<string, Binding>();

  constructor(
    private readonly file: string,
    private readonly extension: Facts["importExtension"],
    /** Whether importing that file leads from an ES module into CommonJS. */
    private readonly entersCommonJs: (file: string) => boolean,
  ) {}

  add(ref: ExportRef, hint: string, isType: boolean): void {
    const exported = ref.path[0]!;
    const binding = memo(this.#bindings, keyOf(ref), () => {
      const fromFile = posix.basename(withoutExtension(ref.module));
      const wish = exported !== "default" ? exported : this.#membersOf(ref).length > 0 ? fromFile : hint;
      return {
        ref,
        exported,
        hint: isIdentifierName(wish) ? wish : toIdentifier(wish, "Bean"),
        isType,
        name: "",
      };
    });
    binding.isType &&= isType;
  }

  /** Where a name is taken, the file or the folder tells the two apart. */
  chooseNames(names: Names): void {
    for (const binding of this.#sorted()) {
      const { hint, ref } = binding;
      const places = withoutExtension(ref.module).split("/").reverse();
      const telling = places.filter(
        (part) => !["index", "..", hint.toLowerCase()].includes(part.toLowerCase().replaceAll("-", "")),
      );
      const longer = telling
        .slice(0, 2)
        .map((part) => capitalize(toIdentifier(part, "in")) + capitalize(hint));
      binding.name = names.take(hint, ...longer);
    }
  }

  nameOf(ref: ExportRef): Code {
    return this.#membersOf(ref).reduce<Code>(
      (owner, name) => member(owner, name),
      this.#bindings.get(keyOf(ref))!.name,
    );
  }

  statements(): Code[] {
    return [...groupBy(this.#sorted(), ({ ref }) => this.#specifier(ref))].map(([specifier, bindings]) => {
      const areTypes = bindings.every(({ isType }) => isType);
      const [only] = bindings;
      const items = bindings.map(({ exported, name, isType }) => [
        isType && !areTypes ? "type " : "",
        exported === name ? name : `${propertyKey(exported)} as ${name}`,
      ]);
      const clause =
        bindings.length === 1 && only!.exported === "default" ? only!.name : list("{", items, "}");
      return [areTypes ? "import type " : "import ", clause, ` from ${text(specifier)};`];
    });
  }

  /** To an ES module, the default export of CommonJS is the whole of `module.exports`. */
  #membersOf({ module, isPackage, path }: ExportRef): readonly string[] {
    return path[0] === "default" && !isPackage && this.entersCommonJs(module) ? path : path.slice(1);
  }

  #sorted(): Binding[] {
    return sortedBy(
      this.#bindings.values(),
      ({ ref, exported }) => `${ref.isPackage ? 0 : 1} ${ref.module}\0${exported.toLowerCase()}\0${exported}`,
    );
  }

  #specifier({ module, isPackage }: ExportRef): string {
    if (isPackage) return module;
    // Rooted, so that the working directory plays no part, however far the paths go up.
    const base = `/${"_/".repeat(module.split("/").length + this.file.split("/").length)}`;
    const relative = posix.relative(base + posix.dirname(this.file), base + module);
    const path = relative.startsWith("../") ? relative : `./${relative}`;
    if (this.extension === "ts" && !/\.d\.[cm]?ts$/.test(path)) return path;
    const letter = formatLetter(path);
    const needsExtension = this.extension !== "none" || letter !== "" || formatLetter(this.file) === "m";
    return withoutExtension(path) + (needsExtension ? `.${letter}js` : "");
  }
}

const keyOf = ({ module, isPackage, path }: ExportRef): string => `${isPackage} ${module}\0${path[0]}`;
