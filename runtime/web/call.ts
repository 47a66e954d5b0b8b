import { ContextError } from "../core/errors.js";
import type { Frame } from "../scopes/frame.js";
import { isEmpty } from "./bodies.js";
import type { Dispatcher } from "./dispatcher.js";
import { ResponseStatusException } from "./errors.js";
import type { Exchange, ExchangeBody, Reply, SessionVisit } from "./exchange.js";
import type { BeanSource } from "./handler.js";
import { withHeaders, withoutBody } from "./replies.js";
import { RequestValues } from "./request-values.js";
import type { Route } from "./route.js";
import { watchedResponse } from "./streams.js";

type Answer = Reply | Promise<Reply>;

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";

/**
 * One request on one route, from its headers to its end. Each step calls the next at once unless it has
 * to wait, and none throws.
 */
export class Call {
  declare private readonly web: Dispatcher;
  declare private readonly route: Route;
  declare private readonly values: RequestValues;
  declare private visit: SessionVisit | undefined;
  declare private frame: Frame | undefined;
  declare private isGone: boolean;
  declare private hasEnded: boolean;

  constructor(
    web: Dispatcher,
    route: Route,
    exchange: Exchange,
    variables: Record<string, string | undefined>,
  ) {
    this.web = web;
    this.route = route;
    this.values = new RequestValues(exchange, variables, web.localeOf);
    this.visit = this.frame = undefined;
    this.isGone = this.hasEnded = false;
  }

  start(): Answer {
    const { route, web } = this;
    const { exchange } = this.values;
    web.traffic.enter();
    let body;
    try {
      route.admit(exchange, web.maxBodySize);
      body = route.readsBody ? exchange.body(web.maxBodySize) : undefined;
    } catch (error) {
      return this.fail(error);
    }
    if (!(body instanceof Promise)) return this.receive(body);
    return body.then(
      (read) => this.receive(read),
      // A body that breaks off is the client's doing.
      (cause: unknown) =>
        this.fail(
          cause instanceof ResponseStatusException
            ? cause
            : new ResponseStatusException(400, undefined, { cause }),
        ),
    );
  }

  private receive(body: ExchangeBody): Answer {
    const { route, values } = this;
    values.body = body;
    let pending;
    try {
      if (!isEmpty(body)) route.admitContent(values.exchange);
      if (route.readsForm) pending = values.readForm();
    } catch (error) {
      return this.fail(error);
    }
    if (!pending && !route.needsSession) return this.invoke();
    return Promise.resolve(pending)
      .then(() => this.openSession())
      .then(
        () => this.invoke(),
        (error: unknown) => this.fail(error),
      );
  }

  private async openSession(): Promise<void> {
    if (this.route.needsSession) this.visit ??= await this.web.sessions.open(this.values.exchange);
  }

  private openScope(): BeanSource {
    if (!this.route.definition.scope) return this.web.context;
    return (this.frame ??= this.web.scopes!.open("request", this.visit?.scope)) as unknown as BeanSource;
  }

  private invoke(): Answer {
    const { route, values } = this;
    const { handler } = route;
    let reply;
    try {
      const source = this.openScope();
      const { frame } = this;
      const result = route.waits
        ? this.within(() => handler.callAsync(values, source))
        : !frame
          ? handler.call(values, source)
          : this.within(() => handler.call(values, source));
      if (isThenable(result)) return this.await(result);
      reply = this.replyTo(result);
    } catch (error) {
      return this.fail(error);
    }
    return this.finish(reply);
  }

  private await(result: PromiseLike<unknown>): Promise<Reply> {
    if (this.frame)
      this.values.exchange.onGone(() => {
        this.isGone = true;
        void this.frame!.close();
      });
    return Promise.resolve(result).then(
      (value) => {
        let reply;
        try {
          reply = this.replyTo(value);
        } catch (error) {
          return this.fail(error);
        }
        return this.finish(reply);
      },
      (error: unknown) => this.fail(error),
    );
  }

  /** A result may hold a scoped proxy. */
  private replyTo(result: unknown): Reply {
    const { reply } = this.route.handler;
    return this.frame ? this.frame.enter(() => reply(result)) : reply(result);
  }

  /** Async storage slows every promise of the process, so only a route that needs it turns it on. */
  private within<T>(code: () => T): T {
    const { frame, route } = this;
    return !frame ? code() : route.definition.followsAwaits ? frame.run(code) : frame.enter(code);
  }

  private fail(error: unknown): Answer {
    const { web, values } = this;
    // Its scope has ended, and nobody is there to be answered.
    if (this.isGone && (error instanceof ContextError || (error as Error | undefined)?.name === "AbortError"))
      return this.finish(web.problem(new ResponseStatusException(400), values.exchange));
    const found = this.isGone ? undefined : web.exceptionHandlers.find(this.route.definition.bean, error);
    if (!found) return this.finish(web.problem(error, values.exchange));
    const [handler, cause] = found;
    return this.openSession()
      .then(() => {
        const source = this.openScope();
        const call = async (): Promise<Reply> =>
          handler.reply(await handler.callAsync(values, source, cause));
        return this.within(call);
      })
      .then(
        (reply) => this.finish(reply),
        (failure: unknown) => this.finish(web.problem(failure, values.exchange)),
      );
  }

  private finish(given: Reply): Reply {
    const { exchange } = this.values;
    let reply = given;
    try {
      if (exchange.method === "HEAD") reply = withoutBody(reply);
      const added = this.visit?.headers;
      if (added) reply = withHeaders(reply, added);
      if (reply.response?.body) {
        const end = (failure?: unknown): void => {
          if (failure !== undefined && !this.hasEnded) this.web.report(failure, exchange);
          this.end();
        };
        return { response: watchedResponse(reply.response, exchange, (code) => this.within(code), end) };
      }
    } catch (error) {
      // Such as a response whose body has been read already.
      reply = this.web.problem(error, exchange);
    }
    this.end();
    return reply;
  }

  private end(): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    const { frame, visit } = this;
    const closing = frame?.close();
    if (frame && !frame.hasEnded) void closing!.then(() => this.leave(visit));
    else this.leave(visit);
  }

  private leave(visit: SessionVisit | undefined): void {
    visit?.release?.();
    this.web.traffic.leave();
  }
}
