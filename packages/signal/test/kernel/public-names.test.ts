import * as kernel from "@epochal/signal/kernel";
import { expect, test } from "vitest";

test("the kernel's public names", () => {
  expect(Object.keys(kernel).sort()).toEqual([
    "averageBank",
    "bankSource",
    "besselI0",
    "convolveRows",
    "fft",
    "periodograms",
    "signalsOf",
  ]);
});
