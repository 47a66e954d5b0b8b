/** Gives a bean its place among its kind; lower comes first. Only a post-processor's may be computed. */
export interface Ordered {
  getOrder(): number;
}

/** An `Ordered` post-processor that is built, and runs, before all that are not. */
export interface PriorityOrdered extends Ordered {}

/**
 * Sees every bean of its context around the init methods. A result other than `undefined` or `null`
 * replaces the bean, and must be usable as the bean's type. A method that declares a promise is awaited.
 */
export interface BeanPostProcessor {
  postProcessBeforeInitialization?(bean: unknown, beanName: string): unknown;
  postProcessAfterInitialization?(bean: unknown, beanName: string): unknown;
}

/** Reads the definitions, and changes their property values and laziness, before ordinary beans are built. */
export interface BeanFactoryPostProcessor {
  postProcessBeanFactory(beanFactory: BeanDefinitions): void | Promise<void>;
}

/** The definitions of one context. The graph is fixed at build time, so none can be added or removed. */
export interface BeanDefinitions {
  getBeanDefinitionNames(): string[];
  containsBeanDefinition(name: string): boolean;
  /** Takes a name or an alias, and throws if no definition has it. */
  getBeanDefinition(name: string): BeanDefinition;
}

/** How one bean is made. What is `readonly` here was fixed by the build. */
export interface BeanDefinition {
  readonly name: string;
  readonly aliases: readonly string[];
  /** The bean's type, as it is written in the source. */
  readonly typeName: string;
  readonly scope: string;
  /** The names of the beans that it is given or waits for. */
  readonly dependencies: readonly string[];
  /** Whether a singleton waits until it is first needed. */
  lazyInit: boolean;
  readonly propertyValues: PropertyValues;
}

/** A bean's settings, by the name of their parameter or field, and further properties to assign to it. */
export interface PropertyValues {
  keys(): string[];
  has(name: string): boolean;
  get(name: string): unknown;
  /** The value is used as it is, so give it the property's type. A point that takes a bean cannot be set. */
  set(name: string, value: unknown): this;
}

/** A bean that makes another. Its name and `T` give the product; `&name` and its own class give the factory. */
export interface FactoryBean<T> {
  getObject(): T | Promise<T>;
  /** With `false`, every injection and lookup calls `getObject`. The default is `true`. */
  isSingleton?(): boolean;
}
