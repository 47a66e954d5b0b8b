/**
 * @typedef {object} BeanSpec
 * @property {string} name
 * @property {string[]} [constructorDeps]
 * @property {string[]} [propertyDeps]
 * @property {string[]} [dependsOn]
 * @property {boolean} [lazy]
 * @property {string} [scope]
 * @property {string[]} [callbacks]
 * @property {{ kind: string, phase?: number, autoStartup?: boolean }} [lifecycle]
 * @property {{ order?: number, priority?: boolean }} [postProcessor]
 * @property {boolean} [factoryPostProcessor]
 * @property {string} [failAt]
 */

const quote = JSON.stringify;

/** @type {Record<string, [head: string, type?: string]>} */
const CALLBACKS = {
  beanName: ["setBeanName(_name: string)", "BeanNameAware"],
  context: ["setApplicationContext(_context: ApplicationContext)", "ApplicationContextAware"],
  postConstruct: ["@PostConstruct postConstruct()"],
  afterPropertiesSet: ["afterPropertiesSet()", "InitializingBean"],
  initMethod: ["initMethod()"],
  afterSingletonsInstantiated: ["afterSingletonsInstantiated()", "SmartInitializingSingleton"],
  onRefreshed: ["@EventListener onRefreshed(_event: ContextRefreshedEvent)"],
  onClosed: ["@EventListener onClosed(_event: ContextClosedEvent)"],
  preDestroy: ["@PreDestroy preDestroy()"],
  destroy: ["destroy()", "DisposableBean"],
  destroyMethod: ["destroyMethod()"],
};

/**
 * The source of a root whose beans record what happens to them in the exported `trace`.
 * @param {BeanSpec[]} beans
 */
export function rootSource(beans) {
  const watched = beans.filter((bean) => !bean.postProcessor && !bean.factoryPostProcessor);
  return [
    "export const trace: string[] = [];",
    `const WATCHED: string[] = ${quote(watched.map(({ name }) => name))};`,
    `function record(bean: string, event: string, failAt?: string): void {
      trace.push(bean + ":" + event);
      if (event === failAt) throw new Error("planned failure");
    }`,
    ...beans.map((bean) => classSource(bean, beans)),
    '@Application("conformance root") export class Root {}',
  ].join("\n");
}

/**
 * @param {BeanSpec} bean
 * @param {BeanSpec[]} beans
 */
function classSource(bean, beans) {
  const { name, callbacks = [], lifecycle, postProcessor } = bean;
  const classOf = (/** @type {string} */ other) => `Bean${beans.findIndex((one) => one.name === other)}`;
  const record = (/** @type {string} */ event) => `record(${quote(name)}, ${event}, ${quote(bean.failAt)});`;
  const parameters = (bean.constructorDeps ?? []).map((dep, index) => `_${index}: ${classOf(dep)}`);
  const types = [];
  const members = [
    `constructor(${parameters.join(", ")}) { ${record('"construct"')} }`,
    ...(bean.propertyDeps ?? []).map(
      (dep, index) => `@Autowired set dep${index}(_: ${classOf(dep)}) { ${record(quote(`inject:${dep}`))} }`,
    ),
  ];
  for (const callback of callbacks) {
    const [head, type] = CALLBACKS[callback] ?? [];
    if (!head) throw new Error(`Bean ${name} has the unknown callback ${callback}.`);
    members.push(`${head}: void { ${record(quote(callback))} }`);
    if (type) types.push(type);
  }
  if (lifecycle) {
    types.push(lifecycle.kind === "smart" ? "SmartLifecycle" : "Lifecycle");
    members.push(
      "running = false;",
      `start(): void { ${record('"start"')} this.running = true; }`,
      `stop(): void { this.running = false; ${record('"stop"')} }`,
      "isRunning(): boolean { return this.running; }",
    );
    if (lifecycle.phase !== undefined) members.push(`getPhase(): number { return ${lifecycle.phase}; }`);
    if (lifecycle.autoStartup === false) members.push("isAutoStartup(): boolean { return false; }");
  }
  if (postProcessor) {
    types.push("BeanPostProcessor");
    for (const moment of ["Before", "After"]) {
      const event = record(`"${moment.toLowerCase()}:" + name`);
      members.push(
        `postProcess${moment}Initialization(_: unknown, name: string): void { if (WATCHED.includes(name)) ${event} }`,
      );
    }
    if (postProcessor.priority || postProcessor.order !== undefined) {
      types.push(postProcessor.priority ? "PriorityOrdered" : "Ordered");
      members.push(`getOrder(): number { return ${postProcessor.order ?? 2 ** 31 - 1}; }`);
    }
  }
  if (bean.factoryPostProcessor) {
    types.push("BeanFactoryPostProcessor");
    members.push(`postProcessBeanFactory(): void { ${record('"postProcessFactory"')} }`);
  }

  const named = ["initMethod", "destroyMethod"].filter((option) => callbacks.includes(option));
  return [
    `@Component(${quote({ name, ...Object.fromEntries(named.map((option) => [option, option])) })})`,
    bean.lazy ? "@Lazy" : "",
    bean.scope ? `@Scope(${quote(bean.scope)})` : "",
    bean.dependsOn?.length ? `@DependsOn(${quote(bean.dependsOn)})` : "",
    `export class ${classOf(name)} ${types.length > 0 ? `implements ${types.join(", ")}` : ""}`,
    `{\n${members.join("\n")}\n}`,
  ].join(" ");
}
