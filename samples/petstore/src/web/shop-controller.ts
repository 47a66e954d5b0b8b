import { Scope, type Provider } from "prewire";
import {
  Controller,
  GetMapping,
  PostMapping,
  ResponseEntity,
  type BindingResult,
  type ModelAttribute,
  type PathVariable,
  type RequestLocale,
  type RequestParam,
} from "prewire/web";
import type { ProductRepository } from "../catalog/product.js";
import type { Basket } from "../orders/basket.js";
import type { OrderService } from "../orders/order-service.js";
import { OrderRefused } from "../orders/order.js";
import type { Item, OrderForm } from "./forms.js";
import type { Feedback, ShopPage } from "./shop-page.js";
import type { Language, Visitor } from "./visitor.js";

const PAGE_HEADERS = {
  "content-type": "text/html; charset=utf-8",
  "cache-control": "no-store",
  "content-security-policy":
    "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; frame-ancestors 'none'",
};

type Page = ResponseEntity<string | undefined>;

/**
 * The shop page. Each request has its own controller, which can therefore hold the session's visitor.
 * A form that succeeds redirects, so that a reload does not send it again.
 */
@Controller
@Scope("request")
export class ShopController {
  constructor(
    private readonly visitor: Visitor,
    private readonly products: ProductRepository,
    private readonly orders: OrderService,
    private readonly baskets: Provider<Basket>,
    private readonly page: ShopPage,
  ) {}

  @GetMapping("/")
  async show(locale: RequestLocale, language?: RequestParam<"lang", Language>): Promise<Page> {
    if (language) this.visitor.chosenLanguage = language;
    const placed = await this.visitor.ordering;
    this.visitor.ordering = undefined;
    return this.render(200, locale, { placed });
  }

  @PostMapping("/basket")
  async add({ sku, quantity }: ModelAttribute<Item>, locale: RequestLocale): Promise<Page> {
    if (!(await this.products.find(sku)))
      return this.render(409, locale, { refusal: new OrderRefused("product", [sku]) });
    this.visitor.add(sku, quantity);
    return ResponseEntity.seeOther("/");
  }

  @PostMapping("/basket/{sku}/remove")
  remove(sku: PathVariable<"sku">): ResponseEntity {
    this.visitor.quantities.delete(sku);
    return ResponseEntity.seeOther("/");
  }

  /** It takes the `BindingResult`, so it runs with an invalid form too, and shows that again. */
  @PostMapping("/order")
  async order(buyer: ModelAttribute<OrderForm>, form: BindingResult, locale: RequestLocale): Promise<Page> {
    if (form.hasErrors()) return this.render(400, locale, { form });

    // Emptied before the first wait, so that a double click orders once.
    const { quantities } = this.visitor;
    if (quantities.size === 0) return ResponseEntity.seeOther("/");
    this.visitor.quantities = new Map();
    const ordering = this.basketOf(quantities).then((basket) => this.orders.place(buyer, basket));
    this.visitor.ordering = ordering.catch(() => undefined);
    try {
      await ordering;
      // Without a fragment the browser keeps the form's, and scrolls past the confirmation.
      return ResponseEntity.seeOther("/#top");
    } catch (error) {
      for (const [sku, quantity] of quantities) this.visitor.add(sku, quantity);
      if (!(error instanceof OrderRefused)) throw error;
      return this.render(409, locale, { form, refusal: error });
    }
  }

  private async render(status: number, locale: string, feedback: Feedback): Promise<Page> {
    const language = this.visitor.languageFor(locale);
    const { lines } = await this.basketOf(this.visitor.quantities);
    const text = await this.page.render(language, await this.products.findAll(), lines, feedback);
    return new ResponseEntity(status, text, { ...PAGE_HEADERS, "content-language": language });
  }

  private async basketOf(quantities: ReadonlyMap<string, number>): Promise<Basket> {
    const basket = this.baskets.get();
    for (const [sku, quantity] of [...quantities]) await basket.add(sku, quantity);
    return basket;
  }
}
