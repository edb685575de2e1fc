export { type BadChannel, type FindBadChannelsOptions, findBadChannels } from "./channels/find.js";
export { type InterpolateBadsOptions, interpolateBads } from "./channels/interpolate.js";
export type { CleanCodes } from "./codes.js";
export { type ApplyIcaOptions, applyIca } from "./ica/apply.js";
export { type AutoIcaOptions, type AutoIcaResult, autoIca } from "./ica/auto.js";
export { fitIca } from "./ica/fit.js";
export { type LabelIcaOptions, labelIca } from "./ica/label.js";
export type { FitIcaOptions } from "./ica/options.js";
export { type IcaSourcesOptions, icaSources } from "./ica/sources.js";
