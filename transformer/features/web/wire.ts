import type { Contribution } from "../../feature.js";
import type { Bean } from "../../model/bean.js";
import {
  array,
  call,
  code,
  CONTAINER,
  local,
  OPTIONS,
  runtime,
  runtimeType,
  text,
} from "../../model/code.js";
import type { Code } from "../../model/code.js";
import { ifActive } from "../../model/condition.js";
import type { Graph } from "../../model/graph.js";
import { SCOPES } from "../../model/scope.js";
import { memo } from "../../support/collections.js";
import { clockOf } from "../scheduling/clock.js";
import type { Handler, Route, WebModel } from "./controllers.js";
import { literal } from "./inputs.js";
import { reachOf, type Reach } from "./reach.js";
import { hasCollections, mayGoOn, returnsProblem } from "./results.js";

const WIRING = "prewire/wiring/web";
const WEB = local("web");

const statement = (method: string, ...args: Code[]): Code => code`${call([WEB, `.${method}`], ...args)};`;

export function wireWeb(graph: Graph, model: WebModel): Contribution {
  const { routes, advice, configurers, exceptionHandlers, errorStatuses } = model;
  const known = new Map<Bean, Reach>();
  const reachFrom = ({ bean }: Route): Reach =>
    memo(known, bean, () => {
      const inputs = routes.flatMap((route) => (route.bean === bean ? route.inputs : []));
      return reachOf(graph, [
        bean,
        ...advice,
        ...configurers,
        ...inputs.flatMap(({ holder }) => holder ?? []),
      ]);
    });
  const scopes = routes.map((route) => reachFrom(route).scope);
  const hasSessions = scopes.includes("session");

  const routeCode = (route: Route): Code => {
    const { bean, inputs, consumes, produces } = route;
    const { scope, looksUp } = reachFrom(route);
    const waits = graph.isAsyncOnDemand(bean) || inputs.some(({ isAsync }) => isAsync);
    const isSetUp = configurers.length > 0 || [bean, ...advice].some(hasHelpers);
    const definition = literal({
      ...handlerFields(graph, route),
      consumes: consumes.length > 0 && array(consumes.map((type) => text(type.split(";")[0]!.toLowerCase()))),
      produces: produces && text(produces),
      scope: scope && text(scope),
      followsAwaits: scope && looksUp && (waits || isSetUp || mayGoOn(route.member)) && "true",
      waits: waits && "true",
    });
    const mappings = array(route.mappings.map(({ method, pattern }) => array([text(method), text(pattern)])));
    return ifActive(bean, statement("route", mappings, definition));
  };

  const create = call(
    code`new ${runtime("Dispatcher", WIRING)}`,
    CONTAINER,
    OPTIONS,
    ...(scopes.some(Boolean) ? [SCOPES] : []),
  );
  const sessions = (): Code =>
    call(
      runtime("createSessions", WIRING),
      code`${CONTAINER}.context as never`,
      code`${OPTIONS}.web?.session ?? {}`,
      clockOf({ application: graph }),
    );
  const sessionOption = hasSessions
    ? code` & { readonly session?: ${runtimeType("SessionOptions", WIRING)} }`
    : "";
  return {
    // Ahead of all beans, so that one of them can mount the routes into its server.
    afterDefinitions: [
      code`const ${WEB} = ${create};`,
      ...configurers.map((bean) => ifActive(bean, statement("configureWith", text(bean.name)))),
      ...routes.map(routeCode),
      ...advice.map((bean) => ifActive(bean, statement("adviseWith", text(bean.name)))),
      ...exceptionHandlers.map((handler) =>
        ifActive(
          handler.bean,
          statement(
            "exceptionHandler",
            literal({ errors: array(handler.errors), ...handlerFields(graph, handler) }),
          ),
        ),
      ),
      ...errorStatuses.map(([type, status]) => statement("errorStatus", type, String(status))),
    ],
    afterStart: hasSessions ? [statement("keepSessions", sessions())] : [],
    optionTypes: [code`{ readonly web?: ${runtimeType("WebSettings", WIRING)}${sessionOption} }`],
  };
}

/** These methods are always called after a wait. */
const hasHelpers = ({ instance }: Bean): boolean =>
  instance.members.some(({ annotations }) =>
    annotations.some(({ name }) => name === "InitBinder" || name === "ExceptionHandler"),
  );

function handlerFields(
  graph: Graph,
  { bean, member, inputs, status }: Handler,
): Record<string, Code | false> {
  return {
    bean: text(bean.name),
    method: text(member.name),
    inputs: inputs.length > 0 && array(inputs.map((input) => input.code())),
    status: status !== undefined && String(status),
    isProblem: returnsProblem(member) && "true",
    hasCollections: hasCollections(member.resultData, graph.facts) && "true",
  };
}
