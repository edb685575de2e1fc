export { pathDestination } from "./path-destination.node.js";
export { openPath } from "./path-source.node.js";
