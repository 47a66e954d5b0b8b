import { Application, ImportResource } from "prewire";

@ImportResource("./beans.xml")
@Application
export class Shop {}
