import assert from "node:assert/strict";
import { test } from "uvu";
import { start } from "../support/project.js";

test("a field that the constructor computes needs no source", async () => {
  const { beans } = await start(`
    import type { Mapper } from "prewire/mapping";
    export class Pet { readonly label: string; constructor(readonly name: string) { this.label = name + "!"; } }
    @Application export class App { constructor(readonly mapper: Mapper<{ name: string }, Pet>) {} }`);
  assert.deepEqual({ ...beans.app.mapper.map({ name: "Rex" }) }, { name: "Rex", label: "Rex!" });
});

test.run();
