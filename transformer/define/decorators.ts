import type { Feature } from "../feature.js";
import { CUSTOM_QUALIFIER, STEREOTYPE } from "../model/annotations.js";
import { ON_BEAN, ON_POINT, oneOrMany } from "../model/decorator-spec.js";
import type { DecoratorSpec, DecoratorSpecs, Shape } from "../model/decorator-spec.js";

const NAMES = oneOrMany("name");
const METHOD: Shape = { either: ["string", "boolean"] };
const NAME_OR_OPTIONS: Shape = {
  either: [
    "name",
    { list: "name" },
    {
      fields: {
        name: NAMES,
        aliases: { list: "name" },
        autowireCandidate: "boolean",
        initMethod: METHOD,
        destroyMethod: METHOD,
      },
    },
  ],
};
const FILTERS: Shape = {
  list: {
    fields: {
      stereotype: "decorator",
      assignableTo: { either: ["class", "name"] },
      pattern: { either: ["name", "regexp"] },
    },
  },
};
const COMPONENT: DecoratorSpec = { on: ["class"], args: [NAME_OR_OPTIONS], isStereotype: true };
const ON_EITHER = [...ON_BEAN, "provided field", ...ON_POINT] as const;

const CORE: DecoratorSpecs = {
  Component: COMPONENT,
  Service: COMPONENT,
  Repository: COMPONENT,
  Controller: COMPONENT,
  RestController: COMPONENT,
  ControllerAdvice: COMPONENT,
  Configuration: COMPONENT,
  Application: {
    ...COMPONENT,
    args: [
      {
        either: [
          "name",
          { fields: { name: "name", naming: { is: ["camelCase", "className", "qualified"] } } },
        ],
      },
    ],
  },
  Named: { on: ON_EITHER, args: ["name"], isStereotype: true },
  Singleton: { on: ON_BEAN, isStereotype: true },
  [STEREOTYPE]: { on: ON_EITHER, args: ["name", "anything", NAME_OR_OPTIONS], isStereotype: true },
  ComponentScan: {
    on: ["class"],
    args: [
      {
        either: [
          "name",
          { list: "name" },
          {
            fields: {
              folders: { list: "name" },
              packages: { list: "name" },
              includeFilters: FILTERS,
              excludeFilters: FILTERS,
            },
          },
        ],
      },
    ],
  },
  Import: { on: ["class"], rest: oneOrMany("class"), needsArgument: true },
  Bean: { on: ["bean method"], args: [NAME_OR_OPTIONS] },
  Provided: { on: ["provided field"], args: ["name"] },
  Autowired: { on: ON_POINT, args: [{ fields: { required: "boolean" } }], injects: true },
  Inject: { on: ON_POINT, injects: true },
  Required: { on: ["field", "setter", "method"], injects: true },
  Qualifier: { on: ON_EITHER, args: ["name"] },
  [CUSTOM_QUALIFIER]: { on: ON_EITHER, args: ["name", "anything"] },
  Primary: { on: [...ON_BEAN, "provided field"] },
  Order: { on: [...ON_BEAN, "provided field"], args: ["number"] },
  DependsOn: { on: ON_BEAN, rest: NAMES, needsArgument: true },
  Lazy: { on: ON_BEAN, args: ["boolean"] },
  Scope: { on: ON_BEAN, args: ["name"] },
};

/** The core's decorators with those of the features. */
export function decoratorSpecs(features: readonly Feature[]): DecoratorSpecs {
  const specs = { ...CORE };
  for (const [name, spec] of features.flatMap((feature) => Object.entries(feature.decorators ?? {})))
    specs[name] = specs[name] ? widened(specs[name], spec) : spec;
  return specs;
}

function widened(base: DecoratorSpec, more: DecoratorSpec): DecoratorSpec {
  const length = Math.max(base.args?.length ?? 0, more.args?.length ?? 0);
  const args = Array.from({ length }, (_, index) => {
    const [old, added] = [base.args?.[index], more.args?.[index]];
    return old && added ? withOptions(old, added) : (old ?? added!);
  });
  return { ...base, ...more, on: [...new Set([...base.on, ...more.on])], args };
}

function withOptions(shape: Shape, added: Shape): Shape {
  if (typeof shape === "string" || typeof added === "string" || !("fields" in added)) return shape;
  if ("either" in shape) return { either: shape.either.map((option) => withOptions(option, added)) };
  return "fields" in shape ? { fields: { ...shape.fields, ...added.fields } } : shape;
}
