import { applyBaseline, concatenateRaws, filter, makeEpochs, resample } from "@epochal/signal";
import { collectNotices } from "test-support";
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

test.each([
  ["pupil", "0.02", 1],
  ["pupil", "1", 0],
  ["eeg", "0.02", 0],
])(
  "a baseline of %s reaches across a gap of %s s only if that is lost frames",
  async (types, duration, more) => {
    const items = [
      { onset: "4.5", duration, description: "BAD_ACQ_SKIP" },
      ...marks({ cue: [1, 4], go: [2, 6] }),
    ];
    const options = { events: "go", baseline: [-0.1, 0], baselineEvent: "cue", onNotice() {} };
    expect((await makeEpochs(rawOf({ types, value, items }), options)).length).toBe(1 + more);
  },
);

describe.each([
  ["boundary", "4.995"],
  ["boundary", "4.9949999"],
  ["Comment/boundary", "5"],
  ["boundary/boundary", "4.995"],
  ["/boundary", "4.995"],
  ["Comment/New Segment/", "5"],
])("%s at %s s is a joint, whatever its duration", (description, onset) => {
  const cut = (times = {}) => rawOf({ value, items: [{ onset, duration: 4, description }, ...marks(times)] });

  test.each([
    ["a filter", (raw) => filter(raw, { lFreq: 2, hFreq: 20 })],
    ["resampling", (raw) => resample(raw, { sfreq: 40 })],
    ["a filter after resampling", async (raw) => filter(await resample(raw, { sfreq: 1000 }), { hFreq: 20 })],
  ])("for %s", async (_, step) => {
    expect(await valuesOf(await step(cut()))).toEqual(await valuesOf(await step(joined)));
  });

  test("and no event, unless it is asked for", async () => {
    const { dropLog, events } = await makeEpochs(cut({ go: [2, 7] }));
    expect([dropLog, Object.keys(events.eventId)]).toEqual([[[], ["IGNORED"], []], ["go"]]);
    await expect(makeEpochs(cut())).rejects.toMatchObject({ code: "no-matching-event" });
    const asked = { events: description, tmin: 0.1, tmax: 0.2, baseline: null };
    expect((await makeEpochs(cut({ go: [2, 7] }), asked)).length).toBe(1);
  });

  test("for epochs, also outside the times that rejection looks at", async () => {
    const options = { events: "go", tmin: 0, tmax: 0.1, baseline: null, rejectTmin: 0.05 };
    const { events } = await makeEpochs(cut({ go: [4.89, 4.9, 4.99, 5, 6] }), options);
    expect(events.items.map(({ sample }) => sample)).toEqual([489, 500, 600]);
  });
});

test("a cut halfway between two samples is before the later one, be that odd or even", async () => {
  const raw = rawOf({
    value,
    items: [{ onset: "5.005", description: "boundary" }, ...marks({ go: [4.9, 5, 5.01] })],
  });
  const { events } = await makeEpochs(raw, { events: "go", tmin: 0, tmax: 0.1, baseline: null });
  expect(events.items.map(({ sample }) => sample)).toEqual([490, 501]);
});

test("the length of what was cut is kept by a crop, and does not reach into one", () => {
  const raw = rawOf({ value, items: [{ onset: 5, duration: 60, description: "boundary" }] });
  expect(`${raw.crop({ tmin: 4, tmax: 6 }).annotations.at(0).duration}`).toBe("60");
  expect(raw.crop({ tmin: 6, onNotice() {} }).annotations.length).toBe(0);
});

test("a condition that is only named so is no joint", async () => {
  const raw = rawOf({ value, items: marks({ "phrase/boundary": [5], boundary_crossed: [5] }) });
  expect((await makeEpochs(raw, { events: "phrase", tmin: -0.1, tmax: 0.1 })).length).toBe(1);
});

describe("a pause has a joint at each end", () => {
  const paused = (times = {}) =>
    rawOf({
      value: (i) => (i >= 401 && i < 500 ? 0 : 7),
      items: [{ onset: "4.01", duration: "0.99", description: "BAD_ACQ_SKIP" }, ...marks(times)],
    });

  test.each(["fft", "polyphase"])("%s resampling keeps its zeros out of the data", async (method) => {
    const values = (await valuesOf(await resample(paused(), { sfreq: 200, method }))).flat().slice(0, 2000);
    const errors = values.map((found, i) => Math.abs(found - (i >= 802 && i < 1000 ? 0 : 7)));
    expect(Math.max(...errors)).toBeLessThan(0.02);
  });

  test("no baseline comes from before it", async () => {
    const options = { tmin: -0.2, tmax: 0.2, events: "go", baseline: [-0.1, 0], baselineEvent: "cue" };
    const { events } = await makeEpochs(paused({ cue: [1, 3], go: [2, 6] }), { ...options, onNotice() {} });
    expect(events.items.map(({ sample }) => sample)).toEqual([200]);
  });

  test("epochs that cross it on request are counted in a notice", async () => {
    const { notices, onNotice } = collectNotices();
    await makeEpochs(paused({ go: [2, 3.9, 5] }), { events: "go", rejectByAnnotation: false, onNotice });
    expect(notices).toMatchObject([{ code: "joint-crossed", facts: { count: 2 } }]);
  });
});
