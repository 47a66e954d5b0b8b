/** Random graphs as plain data: lists of beans, in the order of their definitions. */
import fc from "fast-check";
import { faultsOf, needsOf, reachable, resolve } from "./reference.js";

export const ROLES = ["R0", "R1", "R2"];

const oneOf = (...values) => fc.constantFrom(...values);
const rarely = (arbitrary) => fc.oneof({ arbitrary, weight: 1 }, { arbitrary: oneOf(undefined), weight: 4 });

function graphOf(size, forms) {
  const numbered = (prefix) => oneOf(...Array.from({ length: size }, (_, index) => prefix + index));
  const point = fc.record({
    type: fc.oneof(numbered("B"), numbered("B"), oneOf(...ROLES)),
    shape: oneOf("one", "one", "one", "optional", "list", "provider", "called"),
    isField: oneOf(false, false, true),
    qualifier: rarely(fc.oneof(oneOf("red", "blue"), numbered("b"))),
  });
  const bean = fc.record({
    form: oneOf(...forms),
    life: oneOf("eager", "eager", "eager", "lazy", "prototype"),
    roles: fc.subarray(ROLES, { maxLength: 2 }),
    isPrimary: rarely(oneOf(true)),
    order: rarely(fc.integer({ min: -2, max: 2 })),
    label: oneOf(undefined, "red", "blue"),
    dependsOn: rarely(fc.oneof(numbered("b"), numbered("b"), oneOf("nobody"))),
    isOverridden: rarely(oneOf(true)),
    points: fc.array(point, { maxLength: 4 }),
  });
  // The methods are on the root, which ends the file, so their beans are defined last.
  const isMethod = ({ form }) => Number(form !== "class");
  return fc.array(bean, { minLength: size, maxLength: size }).map((beans) =>
    beans
      .sort((left, right) => isMethod(left) - isMethod(right))
      .map((drawn, index) => ({
        ...drawn,
        name: `b${index}`,
        type: `B${index}`,
        points: drawn.points.map((point) => ({
          ...point,
          isField: point.isField && point.shape !== "called",
        })),
      })),
  );
}

/** Graphs with whatever faults chance gives them. */
export function randomGraphs({ seed, count, isAsync = false }) {
  const forms = ["class", "class", "class", "method", ...(isAsync ? ["async", "async"] : [])];
  const graph = fc.integer({ min: 3, max: 9 }).chain((size) => graphOf(size, forms));
  return fc.sample(graph, { seed, numRuns: count, unbiased: true });
}

/** Takes edges away until the graph has no fault, and no constructor that looks up what needs its bean. */
export function mend(graph) {
  for (let fault; (fault = faultsOf(graph)[0]);) {
    const { bean, point = bean.points.at(-1), code } = fault;
    if (code === "PW1006" || !point) bean.dependsOn = undefined;
    else bean.points.splice(bean.points.indexOf(point), 1);
  }
  const asksFor = (bean) => needsOf(graph, bean, ({ shape }) => shape !== "provider");
  for (const bean of graph) {
    for (const point of bean.points.filter(({ shape }) => shape === "called"))
      if (reachable(resolve(graph, bean, point).targets, asksFor).has(bean)) point.shape = "provider";
  }
  return graph;
}
