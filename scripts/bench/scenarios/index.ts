import { compileCold, compileWarm } from "./compile.js";
import { prototypes } from "./prototypes.js";
import { read } from "./read.js";
import type { Scenario } from "./scenario.js";
import { size } from "./size.js";
import { start } from "./start.js";

export const SCENARIOS: readonly Scenario[] = [start, read, prototypes, size, compileCold, compileWarm];
