import { enumerate, quote } from "../../support/words.js";
import { errorCodeOf } from "../shared/disk.js";
import { wrongCall, type Call } from "./command.js";

export const asJson = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`;

/** The printer that `--format` names; the first by default. */
export function printerFor<T>(
  { format }: Call["options"],
  printers: Readonly<Record<string, (value: T) => string>>,
): (value: T) => void {
  const names = Object.keys(printers);
  const name = (format as string | undefined) ?? names[0]!;
  if (!names.includes(name))
    throw wrongCall(`there is no format ${quote(name)}. Give --format ${enumerate(names, "or")}.`);
  return (value) => {
    // A reader such as `head` may leave early.
    process.stdout.on("error", (error) => {
      if (errorCodeOf(error) !== "EPIPE") throw error;
    });
    process.stdout.write(printers[name]!(value));
  };
}
