import { Job, type JobExecutionContext } from "prewire/scheduling";
import type { Mailer } from "./mailer.js";

@Job({ retry: { attempts: 3, delay: "200ms" } })
export class SendInvoice implements Job {
  invoice = 0;

  constructor(private readonly mailer: Mailer) {}

  execute({ attempt }: JobExecutionContext): void {
    // Stands for a mail server that is sometimes busy.
    if (this.invoice === 2 && attempt === 1) throw new Error("the mail server is busy");
    this.mailer.send(`invoice ${this.invoice}, on attempt ${attempt}`);
  }
}
