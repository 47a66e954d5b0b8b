import type { Graph } from "../graph.js";
import type { Project } from "../project.js";

export interface Contender {
  /** As given to `--contenders`. */
  readonly name: string;
  readonly label: string;
  /** Targets apply to Prewire's rows alone. */
  readonly isPrewire?: boolean;
  /** Puts the packages that the project imports in place. */
  install?(): void;
  /** The project's `main.ts` exports an `Application`. */
  render(graph: Graph): Project;
}

export interface Application {
  /** Builds every singleton, and returns the container or a promise of it. */
  start(): unknown;
  /** Looks up the graph's root singleton. */
  read(container: unknown): unknown;
  /** Builds the graph's prototype tree, if it has one. May return a promise. */
  build?(container: unknown): unknown;
}
