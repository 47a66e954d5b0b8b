// Each bundler behind one shape. `build` and the reports of `watch` give the errors as one text.
import { join } from "node:path";
import { load, require } from "./project.js";

export const bundleOf = (root) => join(root, "out/main.js");
const pluginOf = async (name) => (await load(`prewire/${name}`)).default;

function followRollup(watcher, report) {
  watcher.on("event", ({ code, error, result }) => {
    if (code === "ERROR") report(error.message);
    if (code === "BUNDLE_END") report("");
    result?.close();
  });
  return () => watcher.close();
}

async function esbuild(root, report) {
  const tool = await load("esbuild");
  const textOf = ({ errors }) =>
    errors.map(({ location: at, text }) => `${at?.file}(${at?.line},${at?.column + 1}): ${text}`).join("\n");
  const reporter = { name: "report", setup: (build) => build.onEnd((result) => report?.(textOf(result))) };
  const options = {
    absWorkingDir: root,
    entryPoints: ["src/main.ts"],
    outdir: "out",
    bundle: true,
    minify: true,
    sourcemap: true,
    format: "esm",
    target: "es2022",
    logLevel: "silent",
    plugins: [(await pluginOf("esbuild"))(), reporter],
  };
  if (!report) return tool.build(options).then(textOf, textOf);
  const context = await tool.context(options);
  await context.watch();
  return () => context.dispose();
}

async function vite(root, report) {
  const building = (await load("vite")).build({
    root,
    configFile: false,
    logLevel: "silent",
    plugins: [(await pluginOf("vite"))()],
    build: {
      outDir: "out",
      sourcemap: true,
      watch: report ? {} : null,
      rolldownOptions: {
        input: join(root, "src/main.ts"),
        preserveEntrySignatures: "strict",
        output: { entryFileNames: "main.js" },
      },
    },
  });
  return report
    ? followRollup(await building, report)
    : building.then(
        () => "",
        ({ message }) => message,
      );
}

async function rollup(root, report) {
  const tool = await load("rollup");
  const output = { file: bundleOf(root), sourcemap: true };
  const typescript = require("@rollup/plugin-typescript")({
    tsconfig: join(root, "tsconfig.json"),
    filterRoot: root,
    rootDir: join(root, "src"),
    outDir: join(root, "out"),
  });
  const plugins = [
    typescript,
    require("@rollup/plugin-node-resolve").nodeResolve(),
    (await pluginOf("rollup"))({ tsconfig: root }),
  ];
  const options = { input: join(root, "src/main.ts"), plugins, output, onwarn() {} };
  if (report) return followRollup(tool.watch(options), report);
  return tool
    .rollup(options)
    .then((bundle) => bundle.write(output))
    .then(
      () => "",
      ({ message }) => message,
    );
}

async function webpack(root, report) {
  const compiler = require("webpack")({
    context: root,
    mode: report ? "development" : "production",
    entry: "./src/main.ts",
    devtool: "source-map",
    experiments: { outputModule: true },
    output: { path: join(root, "out"), filename: "main.js", library: { type: "module" } },
    resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
    module: {
      rules: [
        {
          test: /\.ts$/,
          loader: "ts-loader",
          options: {
            transpileOnly: true,
            compilerOptions: { module: "esnext", moduleResolution: "bundler", rootDir: join(root, "src") },
          },
        },
      ],
    },
    plugins: [require("prewire/webpack")()],
  });
  const textOf = (error, stats) =>
    error?.message ?? stats.compilation.errors.map(({ message }) => message).join("\n");
  if (!report) return new Promise((resolve) => compiler.run((...result) => resolve(textOf(...result))));
  const watching = compiler.watch({}, (...result) => report(textOf(...result)));
  return () => new Promise((resolve) => watching.close(resolve));
}

export const BUNDLERS = { esbuild, vite, rollup, webpack };
