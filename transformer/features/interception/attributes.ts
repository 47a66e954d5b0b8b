import type { Definer } from "../../feature.js";
import { displayName, isConstant, isList } from "../../model/annotations.js";
import { array, object, text, type Code } from "../../model/code.js";
import type { Annotation, Constant } from "../../model/facts.js";
import { classValue } from "../events/event-classes.js";
import { INTERCEPTION_CODES } from "./codes.js";

/** A binding's attributes as code, if it has any. */
export function attributesOf({ application, report }: Definer, binding: Annotation): Code[] {
  const refuse = (reason: string, fix: string): Code => {
    const problem = `@${displayName(binding)} cannot take these attributes: ${reason}.`;
    report({ code: INTERCEPTION_CODES.wrongAttribute, place: binding.place, problem, fix });
    return "undefined";
  };
  const write = (value: Constant): Code => {
    if (typeof value === "string") return text(value);
    if (typeof value !== "object" || value === null) return String(value);
    if (isList(value)) return array(value.map(write));
    switch (value.kind) {
      case "object":
        return object(Object.entries(value.fields).map(([name, field]) => [name, write(field)]));
      case "regexp":
        return `/${value.source}/${value.flags}`;
      case "class":
        return (
          classValue(value, application.facts) ??
          refuse(`the wiring cannot import class ${value.name}`, "Export it as a value.")
        );
      case "decorator":
        return refuse("a decorator is no value at run time", "Pass its name as a string.");
    }
  };
  const attributes = binding.args[1];
  if (attributes === undefined) return [];
  return [
    isConstant(attributes, "object")
      ? write(attributes)
      : refuse("they are not an object", "Write them as { name: value }."),
  ];
}
