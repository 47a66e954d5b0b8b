import assert from "node:assert/strict";
import { test } from "uvu";
import { rejected, start } from "../support/project.js";

test("the service has the formatter, registrar and factory beans", async () => {
  const { beans } = await start(`
    import { dateFormatter, formatAnnotation, FormattingConversionService } from "prewire/formatting";
    import type { AnnotationFormatterFactory, Formatter, FormatterRegistrar, FormatterRegistry, LocaleLike } from "prewire/formatting";
    export class Sku { constructor(readonly code: string) {} }
    export const Masked = formatAnnotation("Masked").withAttributes<{ keep: number }>();
    @Component export class Skus implements Formatter<Sku> {
      print(sku: Sku, locale: LocaleLike) { return sku.code + "@" + String(locale); }
      parse(text: string) { return new Sku(text); }
    }
    @Component export class Dates implements FormatterRegistrar {
      registerFormatters(registry: FormatterRegistry) { registry.addFormatterForFieldType(Date, dateFormatter({ style: "L-" })); }
    }
    @Component export class Masks implements AnnotationFormatterFactory<typeof Masked, string> {
      getPrinter({ keep = 1 }: { keep?: number }) { return { print: (text: string) => "*" + text.slice(-keep) }; }
      getParser() { return { parse: (text: string) => text }; }
    }
    @Component export class Page {
      readonly sku: string | null;
      constructor(readonly formats: FormattingConversionService) { this.sku = formats.convert(new Sku("a"), String); }
    }`);
  const { formats, sku } = beans.page;
  assert.equal(sku, "a@en-US");
  assert.equal(formats.getFormatter(Date).print(new Date(0), "de"), "1. Januar 1970");
  assert.equal(
    formats.getFormatter(String, { name: "Masked", attributes: { keep: 2 } }).print("1234", "de"),
    "*34",
  );
  assert.equal(formats.getFormatter(Number, { name: "NumberFormat" }).parse("1.500,5", "de"), 1500.5);
  assert.equal(formats.getFormatter(Number).parse("1.5", "de"), 1.5);
  assert.throws(() => formats.getFormatter(String, { name: "NumberFormat" }), /cannot format string/);
});

test("a bad format is a compile error", () =>
  rejected(`
    import { DateTimeFormat, NumberFormat, type NumberFormatted } from "prewire/formatting";
    import type { TypeDescriptor } from "prewire/conversion";
    export class Form {
      @NumberFormat({ pattern: "0.0.0" }) a = 0; // PW6201
      @NumberFormat({ style: "currency", currency: "EUX" }) b = 0; // PW6201
      @DateTimeFormat({ pattern: "ddd" }) c?: Date; // PW6201
      @DateTimeFormat({ zone: "Europe/Berln" }) d?: Date; // PW6201
      @NumberFormat e = ""; // PW6202
      @NumberFormat @DateTimeFormat f = 0; // PW6203
      @NumberFormat({ style: "percent" }) fine: number[] = [];
    }
    export interface Row {
      price?: NumberFormatted<number, { style: "currency" }>; // PW6201
    }
    @Component export class Page { constructor(readonly row: TypeDescriptor<Row>) {} }`));

test("a binder uses each kind of format", async () => {
  const { beans } = await start(`
    import { dateFormatter, formatAnnotation, NumberFormat } from "prewire/formatting";
    import type { AnnotationFormatterFactory, Formatted, Formatter, FormatterRegistrar, FormatterRegistry, NumberFormatted } from "prewire/formatting";
    import type { DataBinder } from "prewire/validation";
    export class Sku { constructor(readonly code: string) {} }
    export const Upper = formatAnnotation("Upper");
    @Component export class Skus implements Formatter<Sku> {
      print(sku: Sku) { return sku.code; }
      parse(text: string) { return new Sku(text); }
    }
    @Component export class Dates implements FormatterRegistrar {
      registerFormatters(registry: FormatterRegistry) { registry.addFormatterForFieldType(Date, dateFormatter({ pattern: "d.M.y" })); }
    }
    @Component export class Uppers implements AnnotationFormatterFactory<typeof Upper, string> {
      getPrinter() { return { print: (text: string) => text }; }
      getParser() { return { parse: (text: string) => text.toUpperCase() }; }
    }
    export class Form {
      @NumberFormat({ style: "percent" }) rates: number[] = [];
      big?: NumberFormatted<bigint>;
      @Upper a = "";
      b: Formatted<string, "Upper"> = "";
      sku?: Sku;
      due?: Date;
      plain = 0;
    }
    @Component export class Page { constructor(readonly binder: DataBinder<Form>) {} }`);
  const values = { rates: ["7%"], big: "1,000", a: "a", b: "b", sku: "s", due: "2.1.1970", plain: "3" };
  const { target, fieldErrors } = beans.page.binder.bind(values);
  assert.deepEqual(fieldErrors, []);
  assert.deepEqual(
    { ...target, sku: target.sku.code },
    { rates: [0.07], big: 1000n, a: "A", b: "B", sku: "s", due: new Date(86_400_000), plain: 3 },
  );
});

test("an annotation needs a factory", () =>
  rejected(`
    import { formatAnnotation } from "prewire/formatting";
    import type { DataBinder } from "prewire/validation";
    export const Upper = formatAnnotation("Upper");
    export class Form { @Upper a = ""; } // PW6204
    @Component export class Page { constructor(readonly binder: DataBinder<Form>) {} }`));

test.run();
