import { decoratorFactory, type DecoratorFactory } from "../core/decorator.js";

/** Adds the beans of Spring XML files, which are named relative to this source and read by the build. */
export const ImportResource: DecoratorFactory<"ImportResource", (string | readonly string[])[]> =
  decoratorFactory;
