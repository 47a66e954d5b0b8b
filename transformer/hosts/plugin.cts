// CommonJS, because ts-patch hooks `require` with the `esm` package around an entry that is an ES module.
import plugin = require("./tsc/transform-program.js");

export = plugin.transformProgram;
