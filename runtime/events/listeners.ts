import type { AnyClass, Applicable, Decorator, Meaning } from "../core/decorator.js";

/** A bean that hears the events of class `E`, subclasses included. */
export interface ApplicationListener<E extends object = object> {
  onApplicationEvent(event: E): unknown;
}

/** The type of `@EventListener`, which works bare or with classes. */
export interface EventListenerDecorator extends Meaning<"EventListener", []>, Applicable {
  <const Classes extends readonly AnyClass[]>(...classes: Classes): Decorator<"EventListener", Classes>;
}

/** Makes a method hear the events of its parameter's class, or of the classes given here. */
export const EventListener = ((...args: unknown[]) =>
  args.every((arg) => typeof arg === "function") ? () => {} : undefined) as EventListenerDecorator;
