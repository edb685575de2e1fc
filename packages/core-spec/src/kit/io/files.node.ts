export { folderDestination } from "./folder-destination.node.js";
export { noteRead, whileWriting } from "./input-guard.node.js";
export { pathDestination } from "./path-destination.node.js";
export { openPath } from "./path-source.node.js";
