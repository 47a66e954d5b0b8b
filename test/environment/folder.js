import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Runs `action` in a new working directory with these files, and with these environment variables set. */
export async function within(files, action, variables = {}) {
  const [before, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), "prewire-settings-"))];
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  Object.assign(process.env, variables);
  process.chdir(folder);
  try {
    return await action();
  } finally {
    process.chdir(before);
    for (const name of Object.keys(variables)) delete process.env[name];
    rmSync(folder, { recursive: true });
  }
}
