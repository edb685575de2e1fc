import * as kernel from "@epochal/signal/kernel";
import { expect, test } from "vitest";

test("the kernel's public names", () => {
  expect(Object.keys(kernel).sort()).toEqual([
    "Random",
    "Samples",
    "averageBank",
    "bankSource",
    "besselI0",
    "concernsAny",
    "convolveRows",
    "fft",
    "freeRuns",
    "mixedSource",
    "partsOf",
    "periodograms",
    "rowsOf",
    "signalsOf",
  ]);
});
