import { Component } from "prewire";

@Component
export class Mailer {
  send(subject: string): void {
    console.log(`Sent: ${subject}`);
  }
}
