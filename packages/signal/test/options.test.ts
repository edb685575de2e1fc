import * as signal from "@epochal/signal";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { marks, rawOf } from "./recording.js";

const raw = rawOf({ items: marks({ left: [2], right: [4] }) });
const events = signal.eventsFromAnnotations(raw);
const epochs = await signal.makeEpochs(raw);
const evoked = await epochs.average();

test.each([
  [signal.annotationsFromEvents, events, 100],
  [signal.applyBaseline, epochs, [null, 0]],
  [signal.combineAverages, [evoked, evoked], [1, -1]],
  [signal.concatenateEpochs, [epochs], false],
  [signal.cropByAnnotations, raw, raw.annotations],
  [signal.dropBad, epochs, { eeg: 1e-4 }],
  [signal.equalizeEpochCounts, [epochs], "truncate"],
  [signal.equalizeEventCounts, epochs, ["left", "right"]],
  [signal.eventsFromAnnotations, raw, { event_id: { left: 1 } }],
  [signal.filter, raw, { l_freq: 1, hFreq: 30 }],
  [signal.findEvents, raw, "A"],
  [signal.getCleanData, raw, "A"],
  [signal.makeEpochs, raw, events],
  [signal.makeEpochs, raw, { maxGap: 1 }],
  [signal.makeFixedLengthEvents, raw, 2],
  [signal.makeMetadata, events.toRows(), { sfreq: 100 }],
  [signal.notchFilter, raw, [20]],
  [signal.resample, raw, 50],
  [signal.setEegReference, raw, "A"],
  [signal.simulateRecording, 20, undefined],
])("call %# refuses an argument that it would otherwise ignore", async (call, value, options) => {
  expect((await failure(() => call(value, options))).code).toBe("bad-argument");
});
