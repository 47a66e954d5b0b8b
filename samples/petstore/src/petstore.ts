import { Application } from "prewire";

/** The root: every component in this folder and below it is wired in petstore.wiring.ts. */
@Application
export class Petstore {}
