// The build replaces this file's output by one module that holds all it imports, which loads much sooner.
export { transformProgram } from "./transform-program.js";
