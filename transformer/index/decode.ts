import { isNestedDeeper, isRecord, mismatchOf } from "./conform.js";
import { FORMAT_VERSION, type Index } from "./format.js";
import { INDEX_SCHEMA } from "./schema.js";

const MAX_NESTING = 400;

/** Why a text is no index. `reason` continues a sentence whose subject is the file. */
export class IndexFault {
  constructor(
    readonly kind: "damaged" | "conflict" | "newer",
    readonly reason: string,
  ) {}
}

const damaged = (reason: string): IndexFault => new IndexFault("damaged", reason);

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split("\n").length;

/** The parser's own message is not passed on, since it quotes the file, which may be any file. */
function syntaxFault(text: string, { message }: Error): IndexFault {
  if (text.trim() === "") return damaged("is empty");
  const marker = /^(?:<{7}|={7}|>{7})/m.exec(text);
  if (marker)
    return new IndexFault("conflict", `has a merge-conflict marker on line ${lineAt(text, marker.index)}`);
  const position = /at position (\d+)/.exec(message)?.[1];
  if (message.includes("end of JSON") || Number(position) >= text.trimEnd().length)
    return damaged("is not valid JSON: it ends too early");
  return damaged(`is not valid JSON${position ? ` on line ${lineAt(text, Number(position))}` : ""}`);
}

/** The one way from text to an index, for commands and for libraries alike. */
export function decodeIndex(saved: string): Index | IndexFault {
  const text = saved.replace(/^\uFEFF/, "");
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    return syntaxFault(text, error as Error);
  }
  const version = isRecord(value) ? value["formatVersion"] : undefined;
  if (typeof version !== "number") return damaged("has no formatVersion, so it is not an index");
  if (version > FORMAT_VERSION)
    return new IndexFault(
      "newer",
      `has format ${version}, and this Prewire reads up to format ${FORMAT_VERSION}`,
    );
  if (isNestedDeeper(value, MAX_NESTING)) return damaged(`is nested more than ${MAX_NESTING} deep`);
  const mismatch = mismatchOf(value, INDEX_SCHEMA);
  return mismatch ? damaged(`is damaged: ${mismatch.path.slice(1)} ${mismatch.problem}`) : (value as Index);
}
