import type { ApplicationContext } from "../core/context.js";

/** An optional base for events: an object of any class can be published. */
export abstract class ApplicationEvent {
  /** When the event was made, in milliseconds since 1970. */
  readonly timestamp: number = Date.now();

  constructor(readonly source: unknown) {}
}

/** Something has happened to a context. A parent hears of its children too, so `context` tells which. */
export abstract class ApplicationContextEvent extends ApplicationEvent {
  constructor(readonly context: ApplicationContext) {
    super(context);
  }
}

/** Every eager bean is ready, and those that start by themselves have started. */
export class ContextRefreshedEvent extends ApplicationContextEvent {}

/** `context.start()` has run. */
export class ContextStartedEvent extends ApplicationContextEvent {}

/** `context.stop()` has run. */
export class ContextStoppedEvent extends ApplicationContextEvent {}

/** The context is about to stop and destroy its beans. */
export class ContextClosedEvent extends ApplicationContextEvent {}
