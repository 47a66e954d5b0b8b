import type { Outcome } from "./model/outcome.js";
import type { ScanInput } from "./scan/scanner.js";

/** The one analyser behind every host. */
export declare function compile(input: ScanInput): Outcome;
