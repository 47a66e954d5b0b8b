import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const BENCH: string = fileURLToPath(new URL(".", import.meta.url));
export const ROOT: string = join(BENCH, "../..");

/** The peers are installed here, so that the projects below find them as a user's project would. */
export const WORK: string = join(ROOT, ".work/bench");
export const PROJECTS: string = join(WORK, "projects");
