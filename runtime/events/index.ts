export * from "./context-events.js";
export * from "./listeners.js";
export type { ApplicationEventPublisher, ApplicationEventPublisherAware } from "./publisher.js";
