import { applyBaseline, concatenateRaws, filter, makeEpochs, resample } from "@epochal/signal";
import { describe, expect, test } from "vitest";
import { marks, rawOf, valuesOf } from "../recording.js";

// A step at 5 s, which anything that reaches across would smear.
const value = (i) => (i < 500 ? 1 : 9) + Math.sin(i / 7);
const halves = [0, 500].map((start) => rawOf({ length: 500, value: (i) => value(start + i) }));
const joined = concatenateRaws(halves);
const segment = { onset: 5, duration: "1/100", description: "New Segment/" };
const segmented = (times = {}) => rawOf({ value, items: [segment, ...marks(times)] });

describe("a later New Segment is a boundary", () => {
  test.each([
    ["a filter", (raw) => filter(raw, { lFreq: 2, hFreq: 20 })],
    ["resampling", (raw) => resample(raw, { sfreq: 40 })],
  ])("%s treats it as the joint of two recordings", async (_, step) => {
    const ours = await valuesOf(await step(segmented()));
    expect(ours).toEqual(await valuesOf(await step(joined)));
    expect(ours).not.toEqual(await valuesOf(await step(rawOf({ value }))));
  });

  test("a filter crosses it on request", async () => {
    const options = { hFreq: 20, skipByAnnotation: [] };
    expect(await valuesOf(filter(segmented(), options))).toEqual(
      await valuesOf(filter(rawOf({ value }), options)),
    );
  });

  test("an epoch may end before it or start on it, but not cross it", async () => {
    const raw = segmented({ go: [4.89, 4.9, 4.99, 5] });
    const options = { events: "go", tmin: 0, tmax: 0.1, baseline: null };
    const { dropLog } = await makeEpochs(raw, options);
    expect(dropLog.filter((reasons) => !reasons.includes("IGNORED"))).toEqual([
      [],
      ["New Segment/"],
      ["New Segment/"],
      [],
    ]);
    expect((await makeEpochs(raw, { ...options, rejectByAnnotation: false })).length).toBe(4);
  });

  test("no baseline comes from before it", async () => {
    const raw = segmented({ cue: [1, 4], go: [2, 6] });
    const window = { tmin: -0.2, tmax: 0.2 };
    const cut = await makeEpochs(raw, { ...window, events: "go", baseline: [-0.1, 0], baselineEvent: "cue" });
    expect(cut.events.items.map(({ sample }) => sample)).toEqual([200]);
    const [go, cue] = await Promise.all(
      ["go", "cue"].map((events) => makeEpochs(raw, { ...window, events, baseline: null })),
    );
    const paired = applyBaseline(go, { baseline: [-0.1, 0], from: cue, pairing: "previous" });
    expect(paired.events.items.map(({ sample }) => sample)).toEqual([200]);
  });
});
