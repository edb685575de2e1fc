export { mountViewer, type Viewer, type ViewerOptions } from "./viewer.js";
