import { Application, Bean, Component, PostConstruct } from "prewire";
import type { Basket } from "./basket";

export type Money = (cents: number) => string;

@Component
export class BasketView {
  constructor(
    private readonly basket: Basket,
    private readonly money: Money,
  ) {}

  @PostConstruct
  mount(): void {
    for (const button of document.querySelectorAll("button"))
      button.addEventListener("click", () => {
        this.basket.add(button.value);
        this.#show();
      });
    this.#show();
  }

  #show(): void {
    document.querySelector("output")!.value = this.money(this.basket.cents());
  }
}

@Application
export class App {
  @Bean money(): Money {
    const format = new Intl.NumberFormat("en", { style: "currency", currency: "EUR" });
    return (cents) => format.format(cents / 100);
  }
}
