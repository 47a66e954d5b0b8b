// The build inlines the library here; scripts/support/inline-yaml.js gives the reason.
export { Composer, isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, Parser, visit } from "yaml";
