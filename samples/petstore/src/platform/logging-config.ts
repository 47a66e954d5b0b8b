import { destination, pino, type Logger } from "pino";
import { Bean, Configuration, Primary, type Value } from "prewire";

const STANDARD_ERROR = 2;

@Configuration
export class LoggingConfig {
  constructor(private readonly level: Value<"${petstore.log.level}">) {}

  @Bean
  @Primary
  logger(): Logger {
    return pino({ level: this.level, base: null }, destination({ dest: STANDARD_ERROR, sync: true }));
  }

  @Bean
  auditLog(): Logger {
    // This call returns the shared bean above; it does not make a second logger.
    return this.logger().child({ channel: "audit" });
  }
}
