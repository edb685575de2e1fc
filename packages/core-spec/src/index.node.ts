export { guardInputs, planOutput } from "./kit/io/input-guard.node.js";
export { TEMPORARY_FILES } from "./kit/io/path-destination.node.js";
export { checkReplaceable } from "./kit/io/replacing.node.js";
export { folderStore } from "./memo/folder-store.node.js";
