import type { Definer } from "../../feature.js";
import { present, type DataType } from "../../model/data-type.js";
import type { Place } from "../../model/problem.js";
import type { Bean } from "../../model/bean.js";
import {
  call,
  CONTAINER,
  list,
  local,
  member,
  OPTIONS,
  propertyKey,
  runtime,
  text,
} from "../../model/code.js";
import type { Code } from "../../model/code.js";
import type { Application } from "../../model/graph.js";
import { memo } from "../../support/collections.js";
import { Names } from "../../support/names.js";
import { camelCase } from "../../support/words.js";

/** The table of settings that a wiring reads before it builds anything. */
class Settings {
  readonly #rows: Code[] = [];
  readonly #local = local(
    "settings",
    call(runtime("readSettings"), CONTAINER, OPTIONS, list("{", this.#rows, "}")),
  );
  readonly #names = new Names(["__proto__"]);
  readonly #known = new Map<string, { readonly name: string; readonly args: Code[] }>();

  /** Returns the code that reads the value. */
  add(template: string, converter: string, isOptional: boolean, bean: Bean): Code {
    const { name, args } = memo(this.#known, `${converter} ${isOptional} ${template}`, () => {
      const name = this.#names.take(camelCase(/\$\{([^:}]*)/.exec(template)?.[1] ?? "") || "text");
      const args = [text(template), runtime(converter)];
      this.#rows.push([
        propertyKey(name),
        ": ",
        runtime(isOptional ? "optionalSetting" : "setting"),
        list("(", args, ")"),
      ]);
      return { name, args };
    });
    if (args.at(-1) !== text(bean.name)) args.push(text(bean.name));
    return member(this.#local, name);
  }
}

export const settingsOf = (application: Application): Settings =>
  memo(application.notes, "environment", () => new Settings()) as Settings;

/** The code that reads a setting. Start-up checks it along with all others. */
export function settingCode(
  definer: Definer,
  bean: Bean,
  template: string,
  target: DataType | "string",
  isOptional: boolean,
  _place: Place,
): Code {
  const kind = target === "string" ? target : present(target).kind;
  const converter = kind === "number" ? "toNumber" : kind === "boolean" ? "toBoolean" : "toText";
  return settingsOf(definer.application).add(template, converter, isOptional, bean);
}
