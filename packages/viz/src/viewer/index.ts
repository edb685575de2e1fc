export type { VizCodes } from "../codes.js";
export { mountViewer, type Viewer, type ViewerOptions } from "./viewer.js";
