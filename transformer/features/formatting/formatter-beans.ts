import type { Definer } from "../../feature.js";
import { inOrder, type Bean } from "../../model/bean.js";
import { ANY, isNamed, unaliased, type NamedType, type TypeRef } from "../../model/type-ref.js";
import { describeRef, type Described } from "../conversion/descriptors.js";

/** One way in which a bean of the user's formats. */
export interface FormatterBean {
  readonly bean: Bean;
  readonly role: "formatter" | "printer" | "parser" | "factory" | "registrar";
  /** The interface that gives it the role. */
  readonly declared: NamedType;
  /** The type of the fields that it formats. */
  readonly fieldType: Described;
  /** For a factory: the name of its annotation. */
  readonly annotation: string | undefined;
}

const ROLES = new Map<string, FormatterBean["role"]>([
  ["prewire#Formatter", "formatter"],
  ["prewire#Printer", "printer"],
  ["prewire#Parser", "parser"],
  ["prewire#AnnotationFormatterFactory", "factory"],
  ["prewire#FormatterRegistrar", "registrar"],
]);

function annotationName(declared: TypeRef): string | undefined {
  const type = unaliased(declared);
  const name = isNamed(type, "prewire#FormatAnnotation") ? type.args[0] : undefined;
  return name?.kind === "literal" ? String(name.value) : undefined;
}

function rolesOf(bean: Bean): FormatterBean[] {
  const roles = bean.instance.types.flatMap((declared): FormatterBean[] => {
    if (declared.kind !== "named" || !ROLES.has(declared.id)) return [];
    const role = ROLES.get(declared.id)!;
    const [first = ANY, second = ANY] = declared.args;
    const fieldType = describeRef(role === "factory" ? second : first);
    return [
      { bean, role, declared, fieldType, annotation: role === "factory" ? annotationName(first) : undefined },
    ];
  });
  const isFormatter = roles.some(({ role }) => role === "formatter");
  return roles.filter(({ role }) => !isFormatter || (role !== "printer" && role !== "parser"));
}

/** The preferred first. */
export function formatterBeansOf({ application: { notes, beans } }: Definer): readonly FormatterBean[] {
  if (!notes.has("formatter beans")) {
    const candidates = inOrder(beans.filter((bean) => bean.isAutowireCandidate));
    candidates.sort((left, right) => Number(right.isPrimary) - Number(left.isPrimary));
    notes.set("formatter beans", candidates.flatMap(rolesOf));
  }
  return notes.get("formatter beans") as FormatterBean[];
}
