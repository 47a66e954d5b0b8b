import { Application, PropertySource } from "prewire";

/** The root: every component in this folder and below it is wired in petstore.wiring.ts. */
@Application
@PropertySource("${petstore.home:.}/petstore.yaml")
export class Petstore {}
