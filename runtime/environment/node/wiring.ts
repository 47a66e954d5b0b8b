export { ownFiles, withFiles } from "./files.js";
export { resourceLoader, toResource } from "./resources.js";
