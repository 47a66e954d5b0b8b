import { Application, Bean, ConditionalOnProperty, type Value } from "prewire";
import { BullMqJobStore } from "prewire/bullmq";
import { AnnualCalendar, WeeklyCalendar, type JobCalendar, type JobStore } from "prewire/scheduling";

@Application
export class Billing {
  /** Without this bean, jobs are kept in memory. */
  @Bean
  @ConditionalOnProperty("redis.url")
  jobStore(url: Value<"${redis.url}">): JobStore {
    return new BullMqJobStore({ url, prefix: "billing" });
  }

  @Bean
  workdays(): JobCalendar {
    const holidays = new AnnualCalendar(["01-01", "12-25"], { zone: "UTC" });
    return new WeeklyCalendar(["SAT", "SUN"], { zone: "UTC", base: holidays });
  }
}
