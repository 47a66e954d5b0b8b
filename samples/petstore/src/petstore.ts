import { Application, PropertySource } from "prewire";
import { MessageBundles } from "prewire/validation";

/** The root: every component in this folder and below it is wired in petstore.wiring.ts. */
@Application
@PropertySource("petstore.yaml")
@MessageBundles("i18n/messages")
export class Petstore {}
