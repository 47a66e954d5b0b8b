// CommonJS, because ts-patch hooks `require` with the `esm` package around an entry that is an ES module.
import support = require("./shared/supported-compiler.js");
import plugin = require("./tsc/bundle.js");

const transformProgram: typeof plugin.transformProgram = (program, host, config, extras) =>
  extras?.ts && !support.isSupported(extras.ts)
    ? support.refuseCompiler(extras.ts, program)
    : plugin.transformProgram(program, host, config, extras);

export = transformProgram;
