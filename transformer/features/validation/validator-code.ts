import type { Definer } from "../../feature.js";
import type { Code } from "../../model/code.js";
import type { DataType } from "../../model/data-type.js";
import type { Place } from "../../model/problem.js";

/** An expression for a `BeanValidator`. It may hold injection points. */
export function validatorCode(definer: Definer, type: DataType, place: Place): { code: Code; isAsync: boolean } {
  void [definer, type, place];
  return { code: "({ validate: () => [], validateAsync: async () => [] } as never)", isAsync: false };
}
