import type { Integer, Provider } from "prewire";
import type { MessageSource } from "prewire/validation";
import {
  ExceptionHandler,
  GetMapping,
  PostMapping,
  RequestMapping,
  ResponseEntity,
  ResponseStatusException,
  RestController,
  type PathVariable,
  type ProblemDetail,
  type RequestBody,
  type RequestLocale,
} from "prewire/web";
import type { Product, ProductRepository } from "../catalog/product.js";
import type { Basket } from "../orders/basket.js";
import type { OrderService } from "../orders/order-service.js";
import { OrderRefused, type PlacedOrder } from "../orders/order.js";
import type { OrderRequest } from "./forms.js";

/** The JSON API. It reaches no session bean, so it opens no session. */
@RestController
@RequestMapping("/api")
export class ApiController {
  constructor(
    private readonly products: ProductRepository,
    private readonly orders: OrderService,
    private readonly baskets: Provider<Basket>,
    private readonly messages: MessageSource,
  ) {}

  @GetMapping("/products")
  listProducts(): Promise<Product[]> {
    return this.products.findAll();
  }

  @GetMapping("/orders/{id}")
  async order(id: PathVariable<"id", Integer>): Promise<PlacedOrder> {
    const order = await this.orders.find(id);
    if (!order) throw new ResponseStatusException(404, "order.unknown");
    return order;
  }

  /** Runs only with a valid body: any other gets a 400 that lists the fields. */
  @PostMapping("/orders")
  async place(request: RequestBody<OrderRequest>): Promise<ResponseEntity<PlacedOrder>> {
    const basket = this.baskets.get();
    for (const { sku, quantity } of request.items) await basket.add(sku, quantity);
    const order = await this.orders.place(request, basket);
    return ResponseEntity.created(`/api/orders/${order.id}`, order);
  }

  @ExceptionHandler(OrderRefused)
  refused(refusal: OrderRefused, locale: RequestLocale): ProblemDetail {
    const detail = this.messages.getMessage(refusal, locale);
    return { type: "about:blank", title: "Conflict", status: 409, detail };
  }
}
