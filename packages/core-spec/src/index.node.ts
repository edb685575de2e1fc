export { folderStore } from "./memo/folder-store.node.js";
