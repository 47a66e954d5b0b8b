import { awilix } from "./awilix.js";
import type { Contender } from "./contender.js";
import { handWritten } from "./hand-written.js";
import { inversify } from "./inversify.js";
import { nestjs } from "./nestjs.js";
import { prewire, prewireByClass } from "./prewire.js";
import { tsyringe } from "./tsyringe.js";
import { typedInject } from "./typed-inject.js";

/** The baseline comes first. */
export const CONTENDERS: readonly Contender[] = [
  handWritten,
  prewire,
  prewireByClass,
  nestjs,
  inversify,
  tsyringe,
  awilix,
  typedInject,
];
