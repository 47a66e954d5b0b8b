/** Writes a graph as an application. Each bean logs its construction and keeps point N in `pN`. */
import { ROLES } from "./graphs.js";
import { isProvider } from "./reference.js";

function declaration(point, index) {
  const plain = point.shape === "list" ? `${point.type}[]` : point.type;
  const wanted = point.qualifier ? `Qualified<${plain}, "${point.qualifier}">` : plain;
  const type = isProvider(point) ? `Provider<${wanted}>` : wanted;
  return `p${index}${point.isField ? "!" : ""}: ${type}${point.shape === "optional" ? " | undefined" : ""}`;
}

const pointsOf = (bean, counts, write) =>
  bean.points.flatMap((point, index) => (counts(point) ? write(point, index) : []));
const isParameter = (point) => !point.isField;

function decorators(bean) {
  return [
    bean.form === "class" ? "@Component" : "@Bean",
    { lazy: "@Lazy", prototype: '@Scope("prototype")' }[bean.life],
    bean.isPrimary && "@Primary",
    bean.order !== undefined && `@Order(${bean.order})`,
    bean.label && `@Qualifier("${bean.label}")`,
    bean.dependsOn && `@DependsOn("${bean.dependsOn}")`,
  ]
    .filter(Boolean)
    .join(" ");
}

function classOf(bean) {
  const parameters = pointsOf(bean, isParameter, (...point) => `readonly ${declaration(...point)}`);
  const fields = pointsOf(
    bean,
    (point) => point.isField,
    (...point) => `@Autowired ${declaration(...point)};`,
  );
  const roles = bean.roles.length > 0 ? ` implements ${bean.roles.join(", ")}` : "";
  return `${bean.form === "class" ? decorators(bean) : ""} export class ${bean.type}${roles} {
  readonly name: string = "${bean.name}"; ${fields.join(" ")}
  constructor(${parameters.join(", ")}) { log.push(this.name); ${bean.form === "class" ? callsOf(bean) : ""} }
}`;
}

const callsOf = (bean) =>
  pointsOf(
    bean,
    ({ shape }) => shape === "called",
    (_, index) => `p${index}.get();`,
  ).join(" ");

function methodOf(bean) {
  const parameters = pointsOf(bean, isParameter, declaration).join(", ");
  const values = pointsOf(bean, isParameter, (_, index) => `p${index}`).join(", ");
  const body = `const made = new ${bean.type}(${values}); ${callsOf(bean)} return made;`;
  return bean.form === "async"
    ? `  ${decorators(bean)} async ${bean.name}(${parameters}): Promise<${bean.type}> { await null; ${body} }`
    : `  ${decorators(bean)} ${bean.name}(${parameters}): ${bean.type} { ${body} }`;
}

export function sourceOf(graph) {
  return [
    "export const log: string[] = [];",
    ...ROLES.map((role) => `export interface ${role} { readonly name: string }`),
    ...graph.map(classOf),
    "@Application export class App {",
    ...graph.filter(({ form }) => form !== "class").map(methodOf),
    "}",
  ].join("\n");
}
