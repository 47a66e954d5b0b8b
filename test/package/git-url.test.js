import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { copyOfCheckout } from "./checkout.js";
import { BUILD_AND_RUN, followReadme } from "./readme.js";
import { shell, withoutBanner } from "./shell.js";

test("the README's project works with Prewire from a git URL", () => {
  const repository = copyOfCheckout();
  shell(
    repository,
    `git init --quiet
     git add --all
     git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit --quiet -m Test`,
  );
  const project = followReadme(`git+${pathToFileURL(repository)}`);
  assert.is(withoutBanner(shell(project, BUILD_AND_RUN)), "499\n");
  assert.match(shell(project, "npx --no -- prewire --help"), "generate");
});

test.run();
