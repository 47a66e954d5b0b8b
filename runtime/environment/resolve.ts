import { ContextError } from "../core/errors.js";
import { readText } from "./reading.js";
import { findProperty, type Found, type Sources } from "./sources.js";

/** Fills one text, and throws at its first fault. */
export function resolveText(sources: Sources, text: string, holder?: Found): string {
  const fault = (problem: string): never => {
    throw new ContextError(`${problem}.`);
  };
  return readText({ sources, asked: new Set(), afterwards: new Set(), fault }, text, String, false, holder)!;
}

export function resolveKey(sources: Sources, key: string): string | undefined {
  const found = findProperty(sources, key);
  return found && resolveText(sources, found.text, found);
}
