/** Tells listeners of an event. Any bean may ask for one. */
export interface ApplicationEventPublisher {
  /**
   * Runs the event's listeners one after another. The synchronous ones at the front have run when it
   * returns. The promise settles when all have, or rejects with the error of the first that fails.
   */
  publishEvent(event: object): Promise<void>;
}

/** A bean that is handed the publisher before its init methods run. */
export interface ApplicationEventPublisherAware {
  setApplicationEventPublisher(publisher: ApplicationEventPublisher): void;
}
