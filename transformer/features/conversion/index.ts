import { addGeneratedBean, demandsFor, pointsOf } from "../../define/generated.js";
import { pointIfActive } from "../../define/points.js";
import type { Definer, Feature } from "../../feature.js";
import type { Bean } from "../../model/bean.js";
import { code, runtimeType } from "../../model/code.js";
import { typeCode } from "../../model/type-code.js";
import { collectionOf, isNamed, type NamedType, type TypeRef } from "../../model/type-ref.js";
import { Catalog } from "../../resolve/catalog.js";
import { closure } from "../../support/collections.js";
import { CONVERSION_CODES } from "./codes.js";
import { convertersOf } from "./converter-beans.js";
import { describe } from "./descriptors.js";
import { descriptorWithProperties } from "./properties.js";

const SERVICE_TYPES = [
  "DefaultConversionService",
  "ConversionService",
  "ConverterRegistry",
  "PropertyEditorRegistry",
].map((name): NamedType => ({ kind: "named", id: `prewire#${name}`, name, args: [] }));

export const conversion: Feature = {
  name: "conversion",
  refine(definer) {
    addDescriptors(definer);
    addService(definer);
  },
};

function addDescriptors(definer: Definer): void {
  for (const demand of demandsFor(definer, "prewire#TypeDescriptor")) {
    const [type] = demand.args;
    if (!type || type.kind === "any")
      definer.report({
        code: CONVERSION_CODES.vagueTypeArgument,
        place: demand.place,
        problem: "This TypeDescriptor names no type to describe.",
        fix: "Give it a concrete type argument, as in TypeDescriptor<number[]>.",
      });
    if (type) convertersOf(definer).provideFor(describe(type));
    const described = type && typeCode(type.ref, definer.application.facts);
    addGeneratedBean(definer, demand, {
      feature: "conversion",
      code: type ? descriptorWithProperties(definer, type) : "undefined",
      typeCode: code`${runtimeType("TypeDescriptor", "prewire/conversion")}<${described ?? "never"}>`,
    });
  }
}

function addService(definer: Definer): void {
  const { beans } = definer.application;
  const demands = SERVICE_TYPES.flatMap(({ id }) => demandsFor(definer, id));
  if (demands.length === 0) return;
  const { all, service } = convertersOf(definer);
  const isFree = (type: NamedType): boolean =>
    !beans.some((bean) => bean.instance.types.some((other) => isNamed(other, type.id)));
  const [type, ...supertypes] = SERVICE_TYPES.filter(isFree);
  const bean = addGeneratedBean(
    definer,
    { type: type!, place: demands[0]!.place },
    {
      feature: "conversion",
      name: "conversionService",
      code: service,
      typeCode: runtimeType("DefaultConversionService", "prewire/conversion"),
      supertypes,
    },
  );
  waitForHelpers(
    definer,
    bean,
    all.map((one) => one.bean),
  );
}

/** Has a service built after its helpers. One that itself needs the service is found once it is built. */
export function waitForHelpers({ application }: Definer, bean: Bean, helpers: readonly Bean[]): void {
  const catalog = new Catalog(application.beans);
  const needsOf = (from: Bean): Bean[] =>
    pointsOf(from).flatMap(({ request }) =>
      request.kind === "bean"
        ? [request.bean]
        : request.kind === "name"
          ? catalog.named(request.name)
          : request.kind === "type"
            ? [...catalog.ofType(elementOf(request.type)).exact]
            : [],
    );
  const converters = [...new Set(helpers)];
  const dependants = new Set(converters.filter((converter) => closure([converter], needsOf).has(bean)));
  for (const converter of converters) {
    if (dependants.has(converter)) bean.lookups.push({ ...pointIfActive(converter), isDeferred: true });
    else bean.prerequisites.push(pointIfActive(converter));
  }
}

const elementOf = (type: TypeRef): TypeRef => collectionOf(type)?.element ?? type;
