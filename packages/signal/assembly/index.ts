// The kernel's entry points. Each takes the addresses of a record, an input and an output, then up to three
// counts. It allocates nothing and keeps no state: src/kernel/ lays out all memory, below 2 GiB, so an address is
// an i32 like any count.
//
// A record is a class marked "@unmanaged". Its declaration is the only statement of its layout: the build writes
// src/kernel/generated/layouts.ts from it, and the compiler holds the code that fills a record to that.
//
// A comment that is only "@inline" or "@unmanaged" becomes that decorator when the kernel is built. As a
// comment it leaves these files valid TypeScript, which the linter can read.
export { applyBank, sumBank } from "./bank";
export { applyNarrowBank, sumNarrowBank } from "./narrow-bank";
export { periodograms } from "./periodogram";
export { relabel } from "./relabelling";
export { resampleSegments } from "./resampling";
export { centreRows, combineRows, spanRows } from "./rows";
export { convolveSegments, transformSegments } from "./segments";
export { mixSamples, sumProducts, sumScores } from "./unmixing";
export { weighRuns } from "./weighing";
