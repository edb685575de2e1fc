export { readAnnotationsFif, writeAnnotationsFif } from "./annotations/file.js";
export { type ReadEpochsFifOptions, readEpochsFif } from "./epochs/read.js";
export { type WriteEpochsFifOptions, writeEpochsFif } from "./epochs/write.js";
export { readEventsFif, writeEventsFif } from "./events/file.js";
export { type ReadEvokedsFifOptions, readEvokedsFif } from "./evoked/read.js";
export { type WriteEvokedsFifOptions, writeEvokedsFif } from "./evoked/write.js";
export { fifFormat } from "./format.js";
export { type ReadRawFifOptions, readRawFif } from "./raw/read.js";
export { type WriteRawFifOptions, writeRawFif } from "./raw/write.js";
