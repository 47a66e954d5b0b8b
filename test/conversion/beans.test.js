import assert from "node:assert/strict";
import { test } from "uvu";
import { rejected, start } from "../support/project.js";

test("the service finds every kind of converter bean, and descriptors keep their types", async () => {
  const source = `
    import { Application, Bean, Component, Configuration, Profile, type Integer, type Provider } from "prewire";
    import { CustomEditorConfigurer, PropertyEditorSupport } from "prewire/conversion";
    import type { AnyEnum, ConditionalGenericConverter, ConversionService, Converter, ConverterFactory, TypeDescriptor } from "prewire/conversion";
    export class Money { constructor(readonly cents: number) {} }
    export class Tag { constructor(readonly text: string) {} }
    export class Box { constructor(readonly size: number) {} }
    export type Cents = number;
    export enum Color { Red, Green }
    @Component export class ToMoney implements Converter<string, Money> {
      constructor(readonly service: ConversionService) {}
      convert(text: string) { return new Money(this.service.convert(text, "integer")!); }
    }
    @Component @Profile("cents") export class ToCents implements Converter<string, Cents> {
      convert(text: string) { return Number(text) * 100; }
    }
    @Component export class AnyCase implements ConverterFactory<string, AnyEnum> {
      getConverter<T extends AnyEnum>({ constants }: TypeDescriptor<T>): Converter<string, T> {
        return { convert: (text) => constants!.find(([name]) => name.toLowerCase() === text)![1] as T };
      }
    }
    @Component export class Boxes implements ConditionalGenericConverter {
      getConvertibleTypes() { return null; }
      matches(source: TypeDescriptor, target: TypeDescriptor) { return source.kind === "number" && target.type === Box; }
      convert(size: unknown) { return new Box(size as number); }
    }
    class TagEditor extends PropertyEditorSupport<Tag> { setAsText(text: string) { this.setValue(new Tag(text)); } }
    @Configuration export class Editors {
      @Bean configurer(): CustomEditorConfigurer { return new CustomEditorConfigurer({ customEditors: [[Tag, TagEditor]] }); }
    }
    @Component export class User {
      constructor(
        readonly service: ConversionService,
        readonly prices: TypeDescriptor<Money[]>,
        readonly cents: TypeDescriptor<Cents>,
        readonly color: Provider<TypeDescriptor<Color>>,
        readonly counts: TypeDescriptor<Map<string, Integer>>,
        readonly limit: TypeDescriptor<Integer | boolean | undefined>,
        readonly dates: TypeDescriptor<[Date, Intl.Locale, Uint8Array, RegExp]>,
      ) {}
      typed(): Money[] { return this.service.convert("1, 2", this.prices); }
      tag(): Tag | null { return this.service.convert("x", Tag); }
      box(value: unknown) { return this.service.convert(value, Box); }
    }`;
  const { beans } = await start(source);
  const { user } = beans;
  const { service } = user;
  assert.deepEqual(
    user.typed().map(({ cents }) => cents),
    [1, 2],
  );
  assert.equal(user.tag().text, "x");
  assert.equal(user.box(3).size, 3);
  assert.throws(() => user.box("3"), { name: "ConverterNotFoundError" });
  assert.equal(service.convert("red", user.color.get()), 0);
  assert.deepEqual(service.convert("a=0x10", user.counts), new Map([["a", 16]]));
  assert.throws(() => service.convert("a=1.5", user.counts), /entry 1: it is not an integer/);
  assert.deepEqual(
    ["0x10", "no", ""].map((text) => service.convert(text, user.limit)),
    [16, false, undefined],
  );
  assert.deepEqual(
    user.dates.members.map(({ kind }) => kind),
    ["date", "locale", "bytes", "regexp"],
  );
  assert.equal(beans.moneyArrayTypeDescriptor, user.prices);
  assert.equal(service.convert("2", user.cents), 2);

  const active = (await start(source, { profiles: ["cents"] })).beans.user;
  assert.equal(active.service.convert("2", active.cents), 200);
  assert.equal(active.service.convert("2", Number), 2);
});

test("a descriptor of no type is refused", () =>
  rejected(`
    import type { TypeDescriptor } from "prewire/conversion";
    @Component export class User { constructor(readonly type: TypeDescriptor) {} } // PW4202`));

test.run();
