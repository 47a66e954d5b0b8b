import { argumentsOf, pointsOf } from "../../define/generated.js";
import type { Definer } from "../../feature.js";
import type { DataType } from "../../model/data-type.js";
import { isNamed, typeKey, typeName, type TypeRef } from "../../model/type-ref.js";
import { groupBy } from "../../support/collections.js";

const spellingOf = (type: DataType): string =>
  JSON.stringify(type, (key, value: unknown) => (key === "ref" || key === "aliases" ? undefined : value));

/**
 * Markers are no part of a type's identity, so `Constrained<string, …>` and `string` would share a
 * generated bean, and `unknown` would match them all. The points of each further spelling get a type of their own.
 */
export function separateVariants({ application }: Definer, id: string): void {
  const asking = application.beans.flatMap(pointsOf).flatMap((point) => {
    const { request } = point;
    if (request.kind !== "type" || request.qualifiers.length > 0) return [];
    const { type } = request;
    const [data] = isNamed(type, id) ? argumentsOf(point.data, id) : [];
    return data && type.kind === "named" ? [{ point, request, type, data, spelling: spellingOf(data) }] : [];
  });
  for (const alike of groupBy(asking, ({ type }) => typeKey(type)).values()) {
    // The shortest has the fewest markers, and keeps the plain type.
    const spellings = [...new Set(alike.map(({ spelling }) => spelling))].sort((a, b) => a.length - b.length);
    for (const { point, request, type, data, spelling } of alike) {
      const variant = spellings.indexOf(spelling);
      if (variant === 0 && data.kind !== "any") continue;
      const name = typeName(data.ref);
      const arg: TypeRef = { kind: "named", id: `${typeKey(data.ref)}~${variant}`, name, args: [] };
      Object.assign(point, { request: { ...request, type: { ...type, args: [arg] } } });
    }
  }
}
