import { Component, type Value } from "prewire";

@Component
export class MoneyFormat {
  private readonly numbers: Record<"en" | "de", Intl.NumberFormat>;

  constructor(currency: Value<"${petstore.currency}">) {
    const formatFor = (locale: string) => new Intl.NumberFormat(locale, { style: "currency", currency });
    this.numbers = { en: formatFor("en-US"), de: formatFor("de-DE") };
  }

  format(cents: number, language: "en" | "de" = "en"): string {
    return this.numbers[language].format(cents / 100);
  }
}
