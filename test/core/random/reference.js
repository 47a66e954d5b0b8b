/** A container written the obvious way, with recursion and no planning, to compare Prewire against. */

export const isEager = (bean) => bean.life === "eager";
export const isProvider = (point) => point.shape === "provider" || point.shape === "called";

/** `{ targets }`, with the `code` of the error if the point cannot be filled. */
export function resolve(graph, owner, point) {
  const fitting = graph.filter(
    (bean) =>
      [bean.type, ...bean.roles].includes(point.type) &&
      (!point.qualifier || [bean.name, bean.label].includes(point.qualifier)),
  );
  const others = fitting.filter((bean) => bean !== owner);
  if (point.shape === "list") return { targets: others.sort((a, b) => (a.order ?? 99) - (b.order ?? 99)) };

  const mayTakeItself = point.isField || point.shape !== "optional";
  const pool = others.length === 0 && mayTakeItself ? fitting : others;
  if (pool.length === 0) return { targets: [], code: point.shape === "optional" ? undefined : "PW1001" };
  const primaries = pool.filter((bean) => bean.isPrimary);
  const targets = primaries.length > 0 ? primaries : pool;
  return targets.length === 1 ? { targets } : { targets: [], code: "PW1002" };
}

/** The beans that `bean` depends on by name, and those behind the points that `counts` accepts. */
export function needsOf(graph, bean, counts) {
  return [
    ...graph.filter(({ name }) => name === bean.dependsOn),
    ...bean.points.filter(counts).flatMap((point) => resolve(graph, bean, point).targets),
  ];
}

export function reachable(starts, next) {
  const seen = new Set(starts);
  for (const bean of seen) for (const other of next(bean)) seen.add(other);
  return seen;
}

const isHeld = (point) => !isProvider(point);

/** Each fault as `{ code, bean, point? }`. A cycle is listed for each of its beans. */
export function faultsOf(graph) {
  const before = (bean) => needsOf(graph, bean, (point) => isHeld(point) && !point.isField);
  const asPrototype = (bean) => (bean.life === "prototype" ? needsOf(graph, bean, isHeld) : []);
  const onDemand = (bean) => (isEager(bean) ? [] : needsOf(graph, bean, isHeld));
  const isAsyncOnDemand = (target) =>
    [...reachable([target], onDemand)].some((bean) => bean.form === "async" && !isEager(bean));

  return graph.flatMap((bean) => {
    const faults = bean.points.map((point) => {
      const { code, targets } = resolve(graph, bean, point);
      return { point, code: point.shape === "called" && targets.some(isAsyncOnDemand) ? "PW1007" : code };
    });
    if (bean.dependsOn && !graph.some(({ name }) => name === bean.dependsOn)) faults.push({ code: "PW1006" });
    if (reachable(before(bean), before).has(bean)) faults.push({ code: "PW1004" });
    else if (reachable(asPrototype(bean), asPrototype).has(bean)) faults.push({ code: "PW1005" });
    return faults.filter(({ code }) => code).map((fault) => ({ ...fault, bean }));
  });
}

/**
 * The names in the order in which Spring constructs the beans at start-up. It is undefined where Spring
 * gives up and Prewire does not: in a cycle that start-up enters through a constructor.
 */
export function constructionOrder(graph) {
  const order = [];
  const [begun, constructed] = [new Set(), new Set()];
  let isStuck = false;
  const make = (bean) => {
    if (bean.life !== "prototype" && begun.has(bean)) return void (isStuck ||= !constructed.has(bean));
    begun.add(bean);
    const fill = (counts) =>
      bean.points.filter(counts).forEach((point) => resolve(graph, bean, point).targets.forEach(make));
    graph.filter(({ name }) => name === bean.dependsOn).forEach(make);
    fill((point) => isHeld(point) && !point.isField);
    order.push(bean.name);
    fill((point) => point.shape === "called");
    constructed.add(bean);
    fill((point) => isHeld(point) && point.isField);
  };
  graph.filter(isEager).forEach(make);
  return isStuck ? undefined : order;
}
