import { Bean, Configuration } from "prewire";

export type Clock = () => Date;

@Configuration
export class TimeConfig {
  @Bean
  clock(): Clock {
    return () => new Date();
  }
}
