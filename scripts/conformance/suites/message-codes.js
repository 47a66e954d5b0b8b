import { DefaultMessageCodesResolver } from "../../../dist/runtime/messages/index.js";

/** @typedef {{ code: string, objectName: string, field?: string, fieldType?: string, prefix?: string, format?: "prefix" | "postfix" }} Case */

export function prepare() {
  return (/** @type {Case} */ { code, objectName, field, fieldType, prefix, format }) =>
    new DefaultMessageCodesResolver({ prefix, format }).resolveMessageCodes(
      code,
      objectName,
      field,
      fieldType,
    );
}
