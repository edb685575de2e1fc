export { type MakeEpochsTfrOptions, makeEpochsTfr } from "./epoching.js";
export type { TimeSeries } from "./input.js";
export { type ArrayMorletOptions, tfrArrayMorlet } from "./morlet/array.js";
export { type MorletOptions, tfrMorlet } from "./morlet/containers.js";
export { type ArrayMultitaperOptions, type MultitaperArray, tfrArrayMultitaper } from "./multitaper/array.js";
export { type MultitaperOptions, tfrMultitaper } from "./multitaper/containers.js";
export { dpssWindows, type Tapers } from "./multitaper/dpss.js";
export type { SpectrumArray } from "./spectra/bins.js";
export {
  type MultitaperPsdOptions,
  psdMultitaper,
  psdWelch,
  type WelchOptions,
} from "./spectra/containers.js";
export { type ArrayMultitaperPsdOptions, psdArrayMultitaper } from "./spectra/multitaper.js";
export { type ArrayWelchOptions, psdArrayWelch, type WelchArray } from "./spectra/welch.js";
export type { WindowSpec } from "./spectra/windows.js";
export { type ArrayStockwellOptions, type StockwellArray, tfrArrayStockwell } from "./stockwell/array.js";
export { type StockwellOptions, tfrStockwell } from "./stockwell/containers.js";
export type { PowerAndItc, TfrOptions, TfrResult } from "./wavelets/containers.js";
export type { Decimation } from "./wavelets/decimation.js";
export type { Cycles } from "./wavelets/frequencies.js";
export type { TransformOutput, WaveletOptions } from "./wavelets/transform.js";
