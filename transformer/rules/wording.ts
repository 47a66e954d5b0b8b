import type { Bean, Point, QualifierValue, TypeRequest } from "../model/bean.js";
import { typeName } from "../model/type-ref.js";
import { quote } from "../support/words.js";

/** `"card" (class Card in src/pay.ts)`. */
export const describeBean = (bean: Bean): string =>
  `${quote(bean.name)} (${bean.label} in ${bean.place.file})`;

export function describeQualifier({ name, attributes }: QualifierValue): string {
  if (name === "Qualifier") return `the name or qualifier ${quote(String(attributes["value"]))}`;
  const entries = Object.entries(attributes).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  return entries.length > 0 ? `@${name}({ ${entries.join(", ")} })` : `@${name}`;
}

function describeRequest({ type, qualifiers }: TypeRequest): string {
  return (
    typeName(type) +
    qualifiers
      .map((qualifier, index) => ` ${index > 0 ? "and" : "with"} ${describeQualifier(qualifier)}`)
      .join("")
  );
}

/** `the parameter "gateway"`. It leaves the bean out, so that a fault in a shared base class is one message. */
function describePoint({ via, name }: Point): string {
  const kind = via === "field" || via === "setter" ? via : "parameter";
  return name ? `the ${kind} ${quote(name)}` : `this ${kind}`;
}

/** `Pay for the parameter "pay"`. */
export function describeWanted(point: Point): string {
  const { request } = point;
  return request.kind === "type"
    ? `${describeRequest(request)} for ${describePoint(point)}`
    : `the name ${quote(point.name)}`;
}
