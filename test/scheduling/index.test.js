import assert from "node:assert/strict";
import { test } from "uvu";
import { verified } from "../support/project.js";

test("the index keeps no default of a placeholder in a schedule or a trigger", async () => {
  const { index } = await verified(`
    import { Job, Scheduled } from "prewire/scheduling";
    @Component export class Tasks {
      @Scheduled({ cron: "0 \${minute:\${other:17}} 9 * * *", zone: "+02:00" }) poll(): void {}
      @Job({ triggers: [{ repeatInterval: "\${every:17s}" }] }) send(): void {}
    }`);
  const [{ scheduled, jobs }] = index.applications;
  assert.deepEqual(scheduled, [
    { bean: "tasks", method: "poll", cron: "0 ${minute} 9 * * *", zone: "+02:00" },
  ]);
  assert.deepEqual(jobs[0].triggers, [{ repeatInterval: "${every}" }]);
});

test.run();
