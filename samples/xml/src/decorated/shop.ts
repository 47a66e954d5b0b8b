import { Application } from "prewire";

@Application
export class Shop {}
