export { type BankOptions, bankSource } from "./bank/apply.js";
export { averageBank, type BankAverageOptions } from "./bank/average.js";
export type { BankDefinition, ComplexFilter } from "./bank/definition.js";
export { besselI0 } from "./bessel.js";
export { type ConvolveOptions, convolveRows, type RowPadding } from "./convolve.js";
export { type FftOptions, fft } from "./fft/fft.js";
export { type PeriodogramDefinition, type PeriodogramSink, periodograms } from "./periodograms.js";
export { type Signals, signalsOf } from "./signals.js";
export type { KernelOptions } from "./threads/job.js";
