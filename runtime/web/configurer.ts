import type { DataBinder } from "../binding/binder.js";
import type { AnyValidator } from "../binding/validator.js";

/** A bean that sets up the binding of every controller. */
export interface WebMvcConfigurer {
  /** A validator for every body and form that it `supports`. */
  getValidator?(): AnyValidator<never> | undefined;
  /** Adds formatters for bodies, forms and single parameters. */
  addFormatters?(registry: Pick<DataBinder<unknown>, "addCustomFormatter" | "registerCustomEditor">): void;
}
