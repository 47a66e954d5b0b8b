// Runs the plugin as ts-patch does, without a new process and with the declaration files parsed once.
import { createRequire } from "node:module";
import ts from "typescript";

const plugin = createRequire(import.meta.url)("prewire/transformer");
const declarationFiles = new Map();

export function transform(workspace) {
  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(
    workspace.path("tsconfig.json"),
    undefined,
    ts.sys,
  );
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (name.startsWith(workspace.dir)) return getSourceFile(name, ...rest);
    if (!declarationFiles.has(name)) declarationFiles.set(name, getSourceFile(name, ...rest));
    return declarationFiles.get(name);
  };
  const original = ts.createProgram(fileNames, options, host);
  const program = plugin(original, host, {}, { ts });
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
  return { original, program, errors };
}
