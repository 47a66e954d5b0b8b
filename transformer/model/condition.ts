import type { Bean } from "./bean.js";
import { code, text, type Code } from "./code.js";

/** A statement that runs only where the bean exists. Profiles and conditions decide that at start-up. */
export const ifActive = (bean: Bean, statement: Code): Code =>
  bean.isActive ? code`if (${bean.isActive}) ${statement}` : statement;

/** The bean's name where it exists, and `false` where it does not. */
export const activeName = (bean: Bean): Code =>
  bean.isActive ? code`${bean.isActive} && ${text(bean.name)}` : text(bean.name);
