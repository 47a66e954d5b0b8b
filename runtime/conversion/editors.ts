import type { TypeToken } from "./descriptor.js";

/** Turns text into a value and back. A `Converter` does the same without state. */
export interface PropertyEditor<T = unknown> {
  setAsText(text: string): void;
  getValue(): T | undefined;
  setValue(value: T | undefined): void;
  getAsText(): string;
}

/** A base for editors: write `setAsText`, and call `setValue` from it. */
export abstract class PropertyEditorSupport<T = unknown> implements PropertyEditor<T> {
  #value: T | undefined;

  abstract setAsText(text: string): void;

  getValue(): T | undefined {
    return this.#value;
  }

  setValue(value: T | undefined): void {
    this.#value = value;
  }

  getAsText(): string {
    return String(this.#value ?? "");
  }
}

/** Takes editors, each of which becomes a pair of converters. */
export interface PropertyEditorRegistry {
  registerCustomEditor(type: TypeToken, editor: PropertyEditor): void;
}

/** A bean of this type adds its editors to the context's conversions. */
export interface PropertyEditorRegistrar {
  registerCustomEditors(registry: PropertyEditorRegistry): void;
}

type EditorEntry = readonly [type: TypeToken, editor: PropertyEditor | (new () => PropertyEditor)];

/** Return one from a `@Bean` method to register editors and registrars. */
export class CustomEditorConfigurer implements PropertyEditorRegistrar {
  customEditors: readonly EditorEntry[];
  propertyEditorRegistrars: readonly PropertyEditorRegistrar[];

  constructor(
    options: {
      readonly customEditors?: Iterable<EditorEntry>;
      readonly propertyEditorRegistrars?: readonly PropertyEditorRegistrar[];
    } = {},
  ) {
    this.customEditors = [...(options.customEditors ?? [])];
    this.propertyEditorRegistrars = options.propertyEditorRegistrars ?? [];
  }

  registerCustomEditors(registry: PropertyEditorRegistry): void {
    for (const registrar of this.propertyEditorRegistrars) registrar.registerCustomEditors(registry);
    for (const [type, editor] of this.customEditors)
      registry.registerCustomEditor(type, typeof editor === "function" ? new editor() : editor);
  }
}
