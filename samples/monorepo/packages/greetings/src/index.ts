import { Component, Primary } from "prewire";

export interface Greeting {
  to(name: string): string;
}

@Primary
@Component
export class English implements Greeting {
  to(name: string): string {
    return `Hello, ${name}`;
  }
}

@Component
export class French implements Greeting {
  to(name: string): string {
    return `Bonjour, ${name}`;
  }
}
