/** A new, empty collection of this kind, or `undefined` if the kind is no collection. */
export function emptyCollection(kind: string): object | undefined {
  switch (kind) {
    case "array":
      return [];
    case "set":
      return new Set();
    case "map":
      return new Map();
    case "record":
    case "properties":
      return {};
    default:
      return undefined;
  }
}
