import assert from "node:assert/strict";
import { test } from "uvu";
import { verified } from "../support/project.js";

test("a TaskExecutor can be injected where none of the user's is active", async () => {
  const project = await verified(`
    import { Async, ThreadPoolTaskExecutor, type TaskExecutor } from "prewire/scheduling";
    @Configuration export class Config { @Bean @Profile("big") pool() { return new ThreadPoolTaskExecutor(); } }
    @Component export class User { constructor(readonly executor: TaskExecutor) {} @Async async work() {} }`);
  for (const [profiles, name] of [
    [[], "taskExecutor"],
    [["big"], "pool"],
  ]) {
    const context = await project.createContext({ profiles });
    const { user } = context.beans;
    assert.equal(user.executor, context.beans[name]);
    await user.work();
    await context.close();
    assert.equal(user.executor.completedTaskCount, 1);
    await assert.rejects(
      user.executor.submit(() => 1),
      { name: "TaskRejectedError" },
    );
  }
});

test.run();
