export type { TfrCodes } from "./codes.js";
export { type MakeEpochsTfrOptions, makeEpochsTfr } from "./epoching.js";
export type { TimeSeries } from "./input.js";
export { type TfrArrayMorletOptions, tfrArrayMorlet } from "./morlet/array.js";
export { type TfrMorletOptions, tfrMorlet } from "./morlet/containers.js";
export {
  type MultitaperArray,
  type TfrArrayMultitaperOptions,
  tfrArrayMultitaper,
} from "./multitaper/array.js";
export { type TfrMultitaperOptions, tfrMultitaper } from "./multitaper/containers.js";
export { dpssWindows, type Tapers } from "./multitaper/dpss.js";
export type { SpectrumArray } from "./spectra/bins.js";
export {
  type PsdMultitaperOptions,
  type PsdWelchOptions,
  psdMultitaper,
  psdWelch,
} from "./spectra/containers.js";
export { type PsdArrayMultitaperOptions, psdArrayMultitaper } from "./spectra/multitaper.js";
export { type PsdArrayWelchOptions, psdArrayWelch, type WelchArray } from "./spectra/welch.js";
export type { WindowSpec } from "./spectra/windows.js";
export { type StockwellArray, type TfrArrayStockwellOptions, tfrArrayStockwell } from "./stockwell/array.js";
export { type TfrStockwellOptions, tfrStockwell } from "./stockwell/containers.js";
export type { PowerAndItc, TfrOptions, TfrResult } from "./wavelets/containers.js";
export type { Decimation } from "./wavelets/decimation.js";
export type { Cycles } from "./wavelets/frequencies.js";
export type { ToleranceOptions } from "./wavelets/tolerance.js";
export type { TransformOutput, WaveletOptions } from "./wavelets/transform.js";
