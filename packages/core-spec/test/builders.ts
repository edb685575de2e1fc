import { Annotations, Epochs, Info, Raw } from "@epochal/core-spec";
import { defineSource, indicesOf, selectionLength } from "@epochal/core-spec/plugin";

export const DATE = "2002-12-03T19:01:10.720100Z";

/** 0, 1, 2 and so on, in an array of this shape. */
export function ramp(...shape) {
  return { data: Float64Array.from({ length: shape.reduce((a, b) => a * b) }, (_, i) => i), shape };
}

export function eegInfo(sfreq = 100, more = {}) {
  return new Info({ sfreq, chNames: ["A", "B"], chTypes: "eeg", ...more });
}

/** A lazy recording of any length in which each value is its own sample number. It counts its reads. */
export function countingRaw({ sfreq = 100, nTimes = 1000, firstSample = 0, measDate = null } = {}) {
  const reads = [];
  const data = defineSource({
    shape: [2, nTimes],
    read(selection) {
      reads.push(selection);
      const row = indicesOf(selection[1]).map((index) => index + firstSample);
      const rows = indicesOf(selection[0]).flatMap(() => row);
      return { data: Float64Array.from(rows), shape: selection.map(selectionLength) };
    },
  });
  return { raw: new Raw({ info: eegInfo(sfreq, { measDate }), data, firstSample }), reads };
}

export function spans(...rows) {
  return new Annotations({
    items: rows.map(([onset, duration, description = "x"]) => ({ onset, duration, description })),
  });
}

/** Each annotation as "onset+duration". */
export function extents(annotations) {
  return [...annotations].map(({ onset, duration }) => `${onset}+${duration}`);
}

export function threeEpochs(more = {}) {
  const events = [
    [100, 0, 1],
    [200, 0, 2],
    [300, 0, 1],
  ];
  const trials = { events, eventId: { "stimulus/left": 1, "stimulus/right": 2 } };
  return new Epochs({ info: eegInfo(), data: ramp(3, 2, 4), tmin: -0.01, trials, ...more });
}
