import type ts from "typescript";
import type { Compiler } from "../../scan/scanner.js";
import { HOST_CODES } from "../codes.js";
import { diagnosticCode } from "./diagnostics.js";

export const isSupported = ({ version }: Compiler): boolean => /^(?:5\.9|6)\./.test(version);

/** Fails the build through a diagnostic, since ts-patch prints the stack of whatever is thrown. */
export function refuseCompiler(compiler: Compiler, program: ts.Program): ts.Program {
  const code = HOST_CODES.unsupportedCompiler;
  const refusal: ts.Diagnostic = {
    file: undefined,
    start: undefined,
    length: undefined,
    category: compiler.DiagnosticCategory.Error,
    code: diagnosticCode(code),
    messageText:
      `${code}: Prewire's plugin does not run on TypeScript ${compiler.version}. ` +
      'Install typescript@6.0, or remove the plugin and run "prewire generate" before the compiler.',
  };
  program.getGlobalDiagnostics = () => [refusal];
  program.emit = () => ({ emitSkipped: true, diagnostics: [] });
  return program;
}
