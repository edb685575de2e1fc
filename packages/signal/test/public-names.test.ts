import * as signal from "@epochal/signal";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(signal).sort()).toEqual([
    "addReferenceChannels",
    "alignData",
    "annotationsFromEvents",
    "applyBaseline",
    "applyFunction",
    "applyGradientCompensation",
    "applyProj",
    "combineAverages",
    "concatenateEpochs",
    "concatenateRaws",
    "createFilter",
    "cropByAnnotations",
    "dropBad",
    "equalizeEpochCounts",
    "equalizeEventCounts",
    "eventsFromAnnotations",
    "filter",
    "findEvents",
    "getCleanData",
    "grandAverage",
    "makeEpochs",
    "makeFixedLengthEvents",
    "makeMetadata",
    "notchFilter",
    "resample",
    "setBipolarReference",
    "setEegReference",
    "setMontage",
    "simulateRecording",
    "standardMontage",
    "where",
    "whereHed",
  ]);
});
