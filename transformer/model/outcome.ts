import type { Problem } from "./problem.js";

/** A wiring module. Paths are relative to the project, with `/`. */
export interface Wiring {
  readonly file: string;
  readonly rootFile: string;
  readonly text: string;
}

/** What one build gives. Hosts write and report it; nothing before them touches the disk. */
export interface Outcome {
  /** Errors and warnings, each once, by file and position. */
  readonly problems: readonly Problem[];
  /** There is no error. */
  readonly isOk: boolean;
  /** The files other than sources that the result depends on, such as libraries' indexes. Absolute; some may not exist. */
  readonly inputs: readonly string[];
  /** One for each root. After an error each keeps its types, so that nothing else fails, and throws when it is run. */
  readonly wirings: readonly Wiring[];
  /** The text of the index. After an error there is none, and the one on disk stays. */
  readonly index: string | undefined;
  /** Our decorators, by the compiler's file name: where each starts and ends. */
  readonly decorators: ReadonlyMap<string, readonly (readonly [start: number, end: number])[]>;
}
