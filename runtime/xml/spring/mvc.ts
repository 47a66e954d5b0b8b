import type { AnyValidator } from "../../binding/validator.js";
import type { WebMvcConfigurer } from "../../web/configurer.js";

/** The `validator` of `<mvc:annotation-driven>`. */
export class MvcValidatorConfigurer implements WebMvcConfigurer {
  constructor(private readonly validator: AnyValidator<never>) {}

  getValidator(): AnyValidator<never> {
    return this.validator;
  }
}
