import type { ApplicationContext } from "../core/context.js";

/** A bean that is called back once it is injected, after its `@PostConstruct` methods. */
export interface InitializingBean {
  afterPropertiesSet(): void | Promise<void>;
}

/** A bean that is called back when it is destroyed, after its `@PreDestroy` methods. */
export interface DisposableBean {
  destroy(): void | Promise<void>;
}

/** A bean that is told its name before it is initialised. */
export interface BeanNameAware {
  setBeanName(name: string): void | Promise<void>;
}

/** A bean that is handed the context's lookups before it is initialised. */
export interface BeanFactoryAware {
  setBeanFactory(
    beanFactory: Pick<ApplicationContext, "getBean" | "getBeanAsync" | "getBeansOfType" | "containsBean">,
  ): void | Promise<void>;
}

/** A bean that is handed its context before it is initialised. */
export interface ApplicationContextAware {
  setApplicationContext(context: ApplicationContext): void | Promise<void>;
}

/** A singleton that is called back when every eager singleton is ready. */
export interface SmartInitializingSingleton {
  afterSingletonsInstantiated(): void | Promise<void>;
}

/** A singleton that `context.start()` starts, and that `stop()` and `close()` stop. */
export interface Lifecycle {
  start(): void | Promise<void>;
  stop(): void | Promise<void>;
  /** Without it, the bean counts as running from a successful `start` until `stop`. */
  isRunning?(): boolean;
  /** Lower phases start first and stop last. The default is 0, and for a `SmartLifecycle` 2147483647. */
  getPhase?(): number;
}

/** A `Lifecycle` that starts with its context. */
export interface SmartLifecycle extends Lifecycle {
  /** With `false`, it waits for `context.start()`. */
  isAutoStartup?(): boolean;
}
