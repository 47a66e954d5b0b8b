import { Component } from "prewire";

export interface Discount {
  centsOff(items: readonly string[]): number;
}

@Component
export class TeaTime implements Discount {
  centsOff(items: readonly string[]): number {
    return items.includes("tea") && items.includes("cake") ? 100 : 0;
  }
}
