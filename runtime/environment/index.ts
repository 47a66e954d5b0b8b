export * from "./decorators.js";

/** The profiles and properties that a context runs with. */
export interface Environment {
  getProperty(key: string): string | undefined;
  containsProperty(key: string): boolean;
  getActiveProfiles(): string[];
  matchesProfiles(...expressions: string[]): boolean;
}
