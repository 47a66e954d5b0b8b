import type { Greeting } from "@sample/greetings";
import { Application, ComponentScan } from "prewire";

@Application
@ComponentScan({ packages: ["@sample/greetings"] })
export class Hello {
  constructor(readonly greeting: Greeting) {}
}
