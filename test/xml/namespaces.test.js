import assert from "node:assert/strict";
import { test } from "uvu";
import { FakeClock } from "../../dist/runtime/testing/index.js";
import { build, verified } from "../support/project.js";

const ROOT = `@Application @ImportResource("./beans.xml") export class App {}`;
const project = (source, xml, others) => ({
  "src/app.ts": `${source}\n${ROOT}`,
  "src/beans.xml": `<beans>\n${xml}\n</beans>`,
  ...others,
});

test("context: scans folders, fills placeholders and overrides properties", async () => {
  const built = await verified({
    "src/main/app.ts": `export class Pool { url = ""; size = 1; mode = ""; }\n${ROOT}`,
    "src/main/beans.xml": `<beans>
      <context:annotation-config/>
      <context:component-scan base-package="com.example.orders">
        <context:exclude-filter type="regex" expression=".*Stub.*"/>
      </context:component-scan>
      <context:component-scan base-package="../stock" use-default-filters="false">
        <context:include-filter type="annotation" expression="org.springframework.stereotype.Repository"/>
      </context:component-scan>
      <context:property-placeholder location="classpath:pool.properties"/>
      <context:property-override location="override.properties"/>
      <bean class="org.springframework.beans.factory.config.PropertyPlaceholderConfigurer">
        <property name="properties"><value>pool.mode=local</value></property>
      </bean>
      <bean id="pool" class="Pool" p:url="\${pool.url}" p:mode="\${pool.mode}"/>
      <beans profile="dev"><context:property-placeholder location="classpath:dev.properties"/></beans>
    </beans>`,
    "src/orders/a.ts": `@Component export class Orders {} @Component export class OrdersStub {}`,
    "src/stock/a.ts": `@Repository export class Stock {} @Component export class Shelf {}`,
    "src/pool.properties": "pool.url=main",
    "src/dev.properties": "pool.url=dev",
    "override.properties": "pool.size=9",
  });
  const before = process.cwd();
  process.chdir(built.dir);
  try {
    const { beans } = await built.createContext();
    assert.deepEqual({ ...beans.pool }, { url: "main", size: 9, mode: "local" });
    assert.deepEqual(
      ["orders", "ordersStub", "stock", "shelf"].filter((name) => name in beans),
      ["orders", "stock"],
    );
    assert.equal((await built.createContext({ profiles: ["dev"] })).beans.pool.url, "dev");
  } finally {
    process.chdir(before);
  }
});

test("task: elements, timers and Quartz beans run on the context's clock", async () => {
  const built = await verified(
    project(
      `import { ImportResource, Application } from "prewire";
      import type { Job, JobExecutionContext } from "prewire/scheduling";
      export class Log { seen: string[] = [];
        rate() { this.seen.push("rate"); } dev() { this.seen.push("dev"); } timer() { this.seen.push("timer"); }
        trigger() { this.seen.push("trigger"); } method() { this.seen.push("method"); } }
      export class Report implements Job { constructor(private readonly log: Log) {}
        execute({ data }: JobExecutionContext) { this.log.seen.push(String(data["kind"])); } }`,
      `<bean id="log" class="Log"/>
      <task:executor id="pool" pool-size="5-25" queue-capacity="100" keep-alive="3" rejection-policy="CALLER_RUNS"/>
      <task:executor id="late" pool-size="\${size:0-4}"/>
      <bean id="plain" class="org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor" p:corePoolSize="2"/>
      <task:scheduler id="ticks" pool-size="10"/>
      <task:annotation-driven executor="pool" scheduler="ticks"/>
      <task:scheduled-tasks scheduler="ticks">
        <task:scheduled ref="log" method="rate" fixed-rate="40000" initial-delay="1000"/>
        <task:scheduled ref="log" method="trigger" trigger="minutely"/>
      </task:scheduled-tasks>
      <bean id="minutely" class="org.springframework.scheduling.support.CronTrigger" c:_0="0 * * * * *"/>
      <bean class="TimerFactoryBean"><property name="scheduledTimerTasks"><list>
        <bean class="ScheduledTimerTask" p:delay="5000"><property name="timerTask">
          <bean class="MethodInvokingTimerTaskFactoryBean" p:targetObject-ref="log" p:targetMethod="timer"/>
        </property></bean></list></property></bean>
      <bean id="report" class="JobDetailFactoryBean" p:jobClass="Report">
        <property name="jobDataAsMap"><map><entry key="kind" value="job"/></map></property></bean>
      <bean id="call" class="MethodInvokingJobDetailFactoryBean" p:targetObject-ref="log" p:targetMethod="method"/>
      <bean id="cron" class="CronTriggerFactoryBean" p:jobDetail-ref="report" p:cronExpression="30 * * * * ?"/>
      <bean class="SchedulerFactoryBean"><property name="triggers"><list><ref bean="cron"/>
        <bean class="SimpleTriggerFactoryBean" p:jobDetail-ref="call" p:startDelay="10000"/></list></property></bean>
      <beans profile="dev"><task:scheduled-tasks><task:scheduled ref="log" method="dev" initial-delay="2000"/></task:scheduled-tasks></beans>`,
    ),
  );
  for (const profiles of [[], ["dev"]]) {
    const clock = new FakeClock(0);
    const context = await built.createContext({ clock, profiles });
    const { pool, late, plain, log } = context.beans;
    assert.deepEqual(
      [pool.corePoolSize, pool.maxPoolSize, pool.queueCapacity, pool.keepAliveSeconds, pool.rejectionPolicy],
      [5, 25, 100, 3, "caller-runs"],
    );
    assert.deepEqual([late.corePoolSize, late.allowCoreThreadTimeOut, plain.corePoolSize], [4, true, 2]);
    assert.equal(context.getBean("taskExecutor"), pool);
    await clock.advance(61_000);
    assert.deepEqual(log.seen, ["rate", ...profiles, "timer", "method", "job", "rate", "trigger"]);
    await context.close();
  }
});

test("the conversion factory bean is the context's service, and mvc: takes a validator", async () => {
  const built = await verified(
    project(
      `import { ImportResource, Application } from "prewire";
      import type { Converter } from "prewire/conversion";
      import type { Validator } from "prewire/validation";
      export class Money { constructor(readonly cents: number) {} }
      export class ToMoney implements Converter<string, Money> { convert(text: string) { return new Money(Number(text) * 100); } }
      export class Strict implements Validator { validate() {} }`,
      `<bean id="conversionService" class="org.springframework.format.support.FormattingConversionServiceFactoryBean">
        <property name="converters"><set><bean class="ToMoney"/></set></property></bean>
      <bean id="standard" class="LocalValidatorFactoryBean"/><bean id="strict" class="Strict"/>
      <mvc:annotation-driven conversion-service="conversionService" validator="strict"/>`,
    ),
  );
  const { beans } = await built.createContext();
  const { Money } = await built.load();
  assert.deepEqual(beans.conversionService.convert("2", Money), new Money(200));
  assert.ok(Object.values(beans).some((bean) => bean.getValidator?.() === beans.strict));
});

test("wrong settings are errors in the XML file", async () => {
  const { problems } = await build(
    project(
      `export class Log { tick() {} needy(_what: string) {} }`,
      `<bean id="log" class="Log"/>
      <task:executor id="pool" pool-size="5-25"/>
      <task:annotation-driven executor="pol" scheduler="log"/>
      <task:scheduled-tasks><task:scheduled ref="log" method="tik" fixed-rate="1"/>
        <task:scheduled ref="log" method="needy" fixed-rate="1"/></task:scheduled-tasks>
      <context:component-scan base-package="./nowhere"/>
      <bean class="PropertyPlaceholderConfigurer" p:locatoin="a.properties"/>`,
    ),
  );
  assert.deepEqual(problems.map(({ code, file, line, text }) => `${code} ${file}:${line} ${text}`).sort(), [
    "PW8006 src/beans.xml:8 p:locatoin",
    "PW8009 src/beans.xml:3 5-25",
    "PW8009 src/beans.xml:4 log",
    "PW8009 src/beans.xml:4 pol",
    "PW8009 src/beans.xml:5 tik",
    "PW8009 src/beans.xml:6 needy",
    "PW8009 src/beans.xml:7 ./nowhere",
  ]);
});

test.run();
