import { existsSync } from "node:fs";
import { decodeText } from "../../../../runtime/environment/decode.js";
import { FormatError } from "../../../../runtime/environment/document.js";
import { propertiesFormat } from "../../../../runtime/environment/properties/wiring.js";
import type { Report } from "../../../model/problem.js";
import { READ_CODES } from "./codes.js";
import { FileFault, wordOf, type Element } from "./element.js";
import { locationsIn, pathOf, readBytes, type ReadOptions } from "./files.js";
import { textValue, type Pair } from "./values.js";

/** The entries of the files that a `<util:properties>` names, each placed at its file's name. */
export function propertyFiles(
  element: Element,
  options: ReadOptions,
  files: Set<string>,
  report: Report,
): Pair[] {
  const isOptional = wordOf(element, "ignore-resource-not-found")?.text === "true";
  return locationsIn(wordOf(element, "location"), options).flatMap((location) => {
    const { text, place } = location;
    const path = pathOf(location, options);
    files.add(path);
    if (isOptional && !/[*$]|:\/\//.test(text) && !existsSync(path)) return [];
    try {
      if (/\.(xml|ya?ml|json)$/i.test(text)) throw new FormatError(1, "it is not a .properties file");
      const [entries = []] = propertiesFormat.parse(decodeText(readBytes(location, options)));
      return [...entries].map(([key, entry]): Pair => [
        textValue({ text: key, place }),
        textValue({ text: entry.text, place }),
      ]);
    } catch (error) {
      if (error instanceof FileFault) report(error.problem);
      else if (error instanceof FormatError) {
        const problem = `Line ${error.line} of ${text} cannot be read: ${error.message}.`;
        report({ code: READ_CODES.malformed, place, problem, fix: "Correct that file." });
      } else throw error;
      return [];
    }
  });
}
