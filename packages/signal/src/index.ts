export { applyBaseline, type BaselineOptions } from "./baseline/apply.js";
export type { BaselineWindow } from "./baseline/window.js";
export { applyProj } from "./channels/projection.js";
export { type MakeEpochsOptions, makeEpochs } from "./epochs/make.js";
export { type AmplitudeLimits, dropBad, type RejectOptions } from "./epochs/rejection.js";
export { type EventsFromAnnotationsOptions, eventsFromAnnotations } from "./events/from-annotations.js";
export { type FindEventsOptions, findEvents } from "./events/triggers.js";
export { type MetadataOptions, type MetadataWindow, makeMetadata } from "./metadata/from-events.js";
export { applyFunction, type RowFunction } from "./rows/apply-function.js";
