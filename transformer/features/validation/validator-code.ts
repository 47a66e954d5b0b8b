import type { Definer } from "../../feature.js";
import { call, code, object, text, valueOf, type Code } from "../../model/code.js";
import type { DataType } from "../../model/data-type.js";
import type { Application } from "../../model/graph.js";
import type { Place } from "../../model/problem.js";
import type { TypeRef } from "../../model/type-ref.js";
import { helper } from "./catalog.js";
import { Checks } from "./checks.js";
import { validatorOf } from "./judging.js";
import { reach, type Slot } from "./slots.js";
import { traitOf } from "./traits.js";

export interface ValidatorCode {
  readonly code: Code;
  readonly isAsync: boolean;
}

const writers = new WeakMap<Application, Checks>();

/** An expression for a `BeanValidator`. It may hold injection points. */
export function validatorCode(definer: Definer, type: DataType, place: Place): ValidatorCode {
  const slot: Slot = { type, constraints: [], cascades: true, place };
  return validatorFor(definer, type.ref.kind === "named" ? type.ref.name : "value", [slot], (checks) =>
    checks.value(slot, "value", []),
  );
}

/** A validator whose statements `write` gives, and which checks no more than `slots`. */
export function validatorFor(
  definer: Definer,
  name: string,
  slots: readonly Slot[],
  write: (checks: Checks) => Code[],
): ValidatorCode {
  const { application } = definer;
  const checks = writers.get(application) ?? new Checks(definer);
  writers.set(application, checks);

  const customs = reach(application.facts, slots).constraints.filter(({ validatorId }) => validatorId);
  const validators = [...new Map(customs.map((one) => [one.name, one])).values()].map(
    ({ name, validatorId, place }) => {
      const id = validatorId!;
      const type: TypeRef = {
        kind: "named",
        id,
        name: application.facts.declarations[id]?.name ?? name,
        args: [],
      };
      const request = { kind: "type", type, qualifiers: [], absent: undefined } as const;
      return [name, valueOf({ name, via: "feature", place, request })] as const;
    },
  );
  const waiting = customs.find(
    ({ validatorId }) => traitOf(validatorOf(application, validatorId!)).isAsyncValidator,
  );
  const settings = object([
    ["validators", object(validators)],
    ...(waiting ? [["asyncConstraint", text(waiting.name)] as const] : []),
  ]);
  const check = checks.root(name, () => write(checks));
  return {
    // `never` fits whatever type the point names, also one that the wiring cannot write.
    code: call(
      code`new ${helper("CompiledValidator")}<never>`,
      check,
      ...(validators.length > 0 ? [settings] : []),
    ),
    isAsync: waiting !== undefined,
  };
}
