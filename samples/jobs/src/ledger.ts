import { Component } from "prewire";
import { Job, Scheduled, type JobExecutionContext } from "prewire/scheduling";
import type { Mailer } from "./mailer.js";

@Component
export class Ledger {
  constructor(private readonly mailer: Mailer) {}

  @Job({
    name: "closeDay",
    concurrent: false,
    triggers: [
      { cron: "${ledger.closing:0 0 18 * * *}", zone: "UTC", calendar: "workdays", misfire: "fireAll" },
    ],
  })
  closeDay({ scheduledFireTime }: JobExecutionContext): void {
    this.mailer.send(`the totals of ${scheduledFireTime.toISOString().slice(0, 10)}`);
  }

  @Scheduled({ fixedRate: "5s", clustered: true })
  heartbeat(): void {
    console.log("Heartbeat");
  }
}
