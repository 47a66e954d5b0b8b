import { html } from "hono/html";
import { Component } from "prewire";
import { localize, type BindingResult, type MessageSource } from "prewire/validation";
import { nameOf, type Product } from "../catalog/product.js";
import type { Line, OrderRefused, PlacedOrder } from "../orders/order.js";
import type { MoneyFormat } from "../pricing/money-format.js";
import type { PriceCalculator } from "../pricing/price-calculator.js";
import type { OrderForm } from "./forms.js";
import type { Language } from "./visitor.js";

/** What came of the visitor's last step. */
export interface Feedback {
  readonly form?: BindingResult;
  readonly refusal?: OrderRefused;
  readonly placed?: PlacedOrder | undefined;
}

type Html = ReturnType<typeof html>;

const LANGUAGES: Record<Language, string> = { en: "English", de: "Deutsch" };

/** The `html` tag escapes every value, so what a visitor typed stays text. */
@Component
export class ShopPage {
  constructor(
    private readonly messages: MessageSource,
    private readonly money: MoneyFormat,
    private readonly prices: PriceCalculator,
  ) {}

  async render(
    language: Language,
    products: readonly Product[],
    lines: readonly Line[],
    { form, refusal, placed }: Feedback,
  ): Promise<string> {
    const text = (code: string, ...args: unknown[]) => this.messages.getMessage(code, args, language);
    const price = (cents: number) => this.money.format(cents, language);
    const name = (product: Product) => this.messages.getMessage(nameOf(product), language);

    const languageLink = ([tag, label]: [string, string]): Html =>
      html`<a href="/?lang=${tag}" lang="${tag}" aria-current="${String(tag === language)}">${label}</a>`;

    const card = (product: Product): Html => {
      const { sku, cents, stock } = product;
      return html`<article id="${sku}">
        <img src="/pictures.svg#${sku}" alt="" />
        <h2>${name(product)} <span>${price(cents)}</span></h2>
        <form method="post" action="/basket">
          <p>${text("page.stock", stock)}</p>
          <input type="hidden" name="sku" value="${sku}" />
          ${
            stock > 0 &&
            html`<input
                type="number"
                name="quantity"
                value="1"
                min="1"
                max="${stock}"
                required
                aria-label="${text("quantity")}"
              />
              <button>${text("page.add")}</button>`
          }
        </form>
      </article>`;
    };

    const row = ({ product, quantity }: Line): Html =>
      html`<li>
        <span>${quantity} × ${name(product)}</span>
        <form method="post" action="/basket/${product.sku}/remove">
          <button class="quiet">${text("page.remove")}</button>
        </form>
        <span>${price(product.cents * quantity)}</span>
      </li>`;

    const field = (key: keyof OrderForm, type: "text" | "email" | "checkbox"): Html => {
      const error = form?.getFieldError(key);
      const value = form?.getFieldValue(key);
      const state =
        type === "checkbox"
          ? html`value="true" ${value === true && "checked"}`
          : html`value="${value}" autocomplete="${key}"`;
      return html`<div class="field ${type}">
        <label for="${key}">${text(`form.${key}`)}</label>
        <input
          id="${key}"
          name="${key}"
          type="${type}"
          ${state}
          ${error && html`aria-invalid="true" aria-describedby="${key}-error"`}
        />
        ${error && html`<p class="error" id="${key}-error">${localize(error, this.messages, language)}</p>`}
      </div>`;
    };

    const checkout = (): Html => {
      const total = this.prices.totalOf(lines);
      const listPrice = lines.reduce((sum, { product, quantity }) => sum + product.cents * quantity, 0);
      return html`<ul>
          ${lines.map(row)}
          <li class="note"><span>${text("page.extras")}</span><span>${price(total - listPrice)}</span></li>
          <li class="total"><span>${text("page.total")}</span><span id="total">${price(total)}</span></li>
        </ul>
        <form id="order" method="post" action="/order#basket" novalidate>
          ${[field("name", "text"), field("email", "email"), field("isBusiness", "checkbox"), field("promisesCare", "checkbox")]}
          <button>${text("page.order")}</button>
        </form>`;
    };

    const page = await html`<!doctype html>
      <html lang="${language}">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>Petstore</title>
          <link rel="icon" href="/pictures.svg#fish" />
          <link rel="stylesheet" href="/shop.css" />
        </head>
        <body>
          <header>
            <h1>Petstore</h1>
            <p>${text("page.motto")}</p>
            <nav>${Object.entries(LANGUAGES).map(languageLink)}</nav>
          </header>
          ${placed && html`<p role="status">${text("page.thanks", placed.customer, placed.id, price(placed.cents))}</p>`}
          <main>
            <section>${products.map(card)}</section>
            <aside id="basket">
              <h2>${text("page.basket")}</h2>
              ${refusal && html`<p role="alert">${this.messages.getMessage(refusal, language)}</p>`}
              ${lines.length > 0 ? checkout() : html`<p class="note">${text("page.empty")}</p>`}
            </aside>
          </main>
        </body>
      </html>`;
    return page.toString();
  }
}
