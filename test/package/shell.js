import { spawnSync } from "node:child_process";
import * as assert from "uvu/assert";

// `npm run` describes this checkout in the environment, and a user's shell has none of that.
const ADDED_BY_NPM = /^npm_(?!config_)|^npm_config_(local_)?prefix$|^INIT_CWD$/;
const USER_ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ADDED_BY_NPM.test(name))),
  PATH: process.env.PATH.split(":")
    .filter((folder) => !folder.endsWith("node_modules/.bin"))
    .join(":"),
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_loglevel: "notice",
  npm_config_prefer_offline: "true",
  NO_COLOR: "1",
};

/** Runs shell commands as a user would, stopping at the first that fails. */
export function attempt(cwd, script, environment = {}) {
  const env = { ...USER_ENVIRONMENT, ...environment };
  const { status, stdout, stderr, error } = spawnSync("bash", ["-ec", script], {
    cwd,
    env,
    encoding: "utf8",
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** As `attempt`, for commands that must succeed. Returns their standard output. */
export function shell(cwd, script, environment) {
  const { status, stdout, stderr } = attempt(cwd, script, environment);
  assert.is(status, 0, `Failed in ${cwd}: ${script}\n${stdout}${stderr}`);
  return stdout;
}

/** A function that does its work at the first call. Unlike a uvu hook, it shows what it throws. */
export function once(work) {
  let result;
  return () => (result ??= work());
}

/** Without the lines in which `npm run` names the script that it starts. */
export const withoutBanner = (stdout) => stdout.replace(/^\n(> .*\n)+\n/, "");
