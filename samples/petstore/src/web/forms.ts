import type { Integer } from "prewire";
import { AssertTrue, Email, Max, Min, NotBlank, NotEmpty, Pattern, Size, Valid } from "prewire/validation";

export class Item {
  @Pattern(/[a-z]+/) sku = "";
  @Min(1) @Max(99) quantity: Integer = 1;
}

export class Buyer {
  // PostgreSQL cannot store every control character.
  @NotBlank @Size({ max: 60 }) @Pattern(/\P{Cc}*/u) name = "";
  @NotBlank @Email email = "";
  isBusiness = false;
}

/** The page's form. The items are in the session. */
export class OrderForm extends Buyer {
  @AssertTrue promisesCare = false;
}

/** The API's body. */
export class OrderRequest extends Buyer {
  @Valid @NotEmpty @Size({ max: 50 }) items: Item[] = [];
}
