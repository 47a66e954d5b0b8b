import { createUnplugin, type UnpluginOptions } from "unplugin";
import { BundledProject } from "./bundled-project.js";
import { esbuildHooks } from "./hooks/esbuild.js";
import { rollupHooks } from "./hooks/rollup.js";
import { viteHooks } from "./hooks/vite.js";
import { webpackHooks } from "./hooks/webpack.js";
import type { PrewireOptions } from "./options.js";

const SOURCE = /\.[cm]?[jt]sx?(?:\?|$)/;

/** Erasing is the same everywhere. Each bundler starts, reports and watches in its own way. */
export const core = createUnplugin<PrewireOptions | undefined, false>((options = {}) => {
  const project = new BundledProject(options);
  return {
    name: "prewire",
    enforce: "pre",
    transform: {
      filter: { id: SOURCE },
      handler(code, id) {
        const erased = project.transform(code, id);
        return erased && { code: erased.code, map: JSON.parse(erased.map) };
      },
    },
    esbuild: { onLoadFilter: SOURCE, setup: esbuildHooks(project) },
    rollup: rollupHooks(project),
    vite: viteHooks(project),
    webpack: webpackHooks(project),
  } as UnpluginOptions;
});
