import type { Bean } from "./bean.js";
import { local, runtime, type Code, type Local } from "./code.js";

/** The wiring's `Scopes`. The feature that owns scopes declares it, ahead of all definitions. */
export const SCOPES: Local = local("scopes");

/** In the making of a scoped bean: the beans as its scope sees them. */
export const SCOPED: Local = local("scoped");

export const scopesRuntime = (name: string): Code => runtime(name, "prewire/wiring/scopes");

/** It lives as long as a request, a session or the like. */
export const isScoped = ({ scope }: Bean): boolean => scope !== "singleton" && scope !== "prototype";
