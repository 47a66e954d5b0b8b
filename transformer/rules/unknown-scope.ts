import type { Rule } from "../feature.js";
import { annotation } from "../model/annotations.js";
import { CODES } from "../model/problem.js";
import { didYouMean } from "../support/spelling.js";
import { enumerate, quote } from "../support/words.js";

export const unknownScope: Rule = ({ beans, scopes }) =>
  beans
    .filter((bean) => !scopes.has(bean.scope))
    .map((bean) => ({
      code: CODES.wrongArgument,
      place: (annotation(bean, "Scope") ?? bean).place,
      problem: `There is no scope ${quote(bean.scope)}.${didYouMean(bean.scope, scopes)}`,
      fix: `Use ${enumerate([...scopes].map(quote), "or")}.`,
    }));
