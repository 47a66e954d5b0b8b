import type { CompilerOptions, Program } from "typescript";
import { bundledCompiler as ts } from "../shared/project.js";
import { eraseOnEmit } from "../tsc/erase-on-emit.js";
import type { SessionBuild } from "../watch/session.js";

const FOR_A_BUNDLER: CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  sourceMap: true,
  inlineSourceMap: false,
  inlineSources: true,
  sourceRoot: undefined,
  noEmit: false,
  noEmitOnError: false,
  emitDeclarationOnly: false,
  declaration: false,
  declarationMap: false,
  composite: false,
  incremental: false,
  rewriteRelativeImportExtensions: false,
};

const programs = new WeakMap<SessionBuild, Program>();

/** One file as JavaScript without our decorators. The whole program is behind it, so `const enum` works. */
export function compileFile(state: SessionBuild, fileName: string): { code: string; map: string } {
  const program = programs.get(state) ?? emittingProgram(state);
  programs.set(state, program);
  const output = { code: "", map: "" };
  program.emit(program.getSourceFile(fileName), (name, text) => {
    if (name.endsWith(".map")) output.map = JSON.stringify({ ...JSON.parse(text), sources: [fileName] });
    else output.code = text.replace(/\/\/# sourceMappingURL=\S*\s*$/, "");
  });
  return output;
}

function emittingProgram({ input: { program: analysed }, build }: SessionBuild): Program {
  const options = { ...analysed.getCompilerOptions(), ...FOR_A_BUNDLER };
  const standard = analysed.getSourceFiles().find((file) => analysed.isSourceFileDefaultLibrary(file));
  const libraries = standard?.fileName.replace(/\/[^/]*$/, "") ?? "";
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getDefaultLibLocation = () => libraries;
  host.getDefaultLibFileName = () => `${libraries}/${ts.getDefaultLibFileName(options)}`;
  // Sources are parsed anew, since emitting marks them. Declarations are shared.
  host.getSourceFile = (name, ...rest) => {
    const known = analysed.getSourceFile(name);
    return known?.isDeclarationFile ? known : getSourceFile(name, ...rest);
  };
  const program = ts.createProgram({
    rootNames: analysed.getRootFileNames(),
    projectReferences: analysed.getProjectReferences(),
    options,
    host,
  });
  eraseOnEmit(ts, program, build.decorators);
  return program;
}
