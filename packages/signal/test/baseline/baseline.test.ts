import { AverageTFR, EpochsTFR, Info } from "@epochal/core-spec";
import { applyBaseline, concatenateRaws, eventsFromAnnotations, makeEpochs } from "@epochal/signal";
import { collectNotices, failure, relativeError, seededRandom } from "test-support";
import { describe, expect, test } from "vitest";
import { marks, rawOf, valuesOf } from "../recording.js";

const MODES = ["mean", "ratio", "logratio", "percent", "zscore", "zlogratio"];
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const info = new Info({ sfreq: 10, chNames: ["A", "B"], chTypes: "eeg" });

/** The power of stationary noise, which is exponentially distributed: trials x 2 x 3 x 20, from -0.5 s. */
function noisePower(trials) {
  const random = seededRandom(3);
  const data = Float64Array.from({ length: trials * 120 }, () => -Math.log(1 - random()));
  return new EpochsTFR({ info, tmin: -0.5, freqs: [5, 10, 20], data: { data, shape: [trials, 2, 3, 20] } });
}

test("a ratio per trial makes stationary power seem to rise, and a pooled one does not", async () => {
  const after = async (pooled) =>
    mean(
      await valuesOf(
        await applyBaseline(noisePower(500), { baseline: [null, -0.3], mode: "ratio", pooled }).average(),
        { tmin: 0 },
      ),
    );
  // The mean of 1 / m, for m the mean of three exponential values, is 3 / 2.
  expect(await after(false)).toBeCloseTo(1.5, 1);
  expect(await after(true)).toBeCloseTo(1, 1);
});

test.each(MODES)(
  "a pooled %s baseline is that of all trials' windows end to end, however it is read",
  async (mode) => {
    const tfr = noisePower(7);
    const windows = await valuesOf(tfr, { tmax: 0 });
    const endToEnd = Float64Array.from(
      windows,
      (_, i) => windows[(Math.floor((i % 42) / 6) * 6 + Math.floor(i / 42)) * 6 + (i % 6)],
    );
    const wanted = applyBaseline(tfr, { mode, from: { data: endToEnd, shape: [2, 3, 42] } });
    const pooled = applyBaseline(tfr, { mode, pooled: true });
    const part = (value) => valuesOf(value.select([4, 1]), { picks: "B", fmin: 10, tmin: 0.3 });
    expect(relativeError(await part(pooled), await part(wanted))).toBeLessThan(1e-12);
    expect(relativeError(await valuesOf(pooled), await valuesOf(wanted))).toBeLessThan(1e-12);
  },
);

describe("around another event", () => {
  const items = [
    ...marks({ stimulus: [1, 3, 5, 7], response: [0.5, 1.4, 1.9, 5.4, 7.6] }),
    { onset: 4.85, duration: 0.05, description: "BAD_x" },
  ];
  const raw = rawOf({ firstSample: 11, items });
  const options = { events: "response", tmin: 0, tmax: 0.01, baseline: [-0.2, 0], baselineEvent: "stimulus" };
  const reasons = (epochs) => epochs.dropLog.filter(([first]) => first !== "IGNORED");
  // The data are the sample numbers, so a corrected epoch starts at its latency plus 10.
  const corrected = [50, 51, 100, 101, 70, 71];

  test("each epoch takes the time before its own stimulus, and one without says why", async () => {
    const epochs = await makeEpochs(raw, options);
    expect(await valuesOf(epochs)).toEqual(corrected);
    expect(reasons(epochs)).toEqual([["NO_BASELINE_EVENT"], [], [], ["BASELINE_DROPPED", "BAD_x"], []]);
    expect(epochs.baseline).toEqual({ mode: "mean", window: null });
  });

  test("the partner may be bounded, or come after", async () => {
    expect(await valuesOf(await makeEpochs(raw, { ...options, maxGap: 0.6 }))).toEqual([50, 51, 70, 71]);
    expect(await valuesOf(await makeEpochs(raw, { ...options, pairing: "next", maxGap: 1 }))).toEqual([
      -40, -39,
    ]);
  });

  test("no pair reaches across a joint of two recordings", async () => {
    expect(reasons(await makeEpochs(concatenateRaws([raw, raw]), options))[5]).toEqual(["NO_BASELINE_EVENT"]);
  });

  test("an artefact in the baseline rejects the epoch", async () => {
    const spiked = rawOf({ value: (i) => (i === 690 ? 9 : 0), items });
    expect(reasons(await makeEpochs(spiked, { ...options, reject: { eeg: 1 } }))[4]).toEqual([
      "BASELINE_DROPPED",
      "A",
    ]);
  });

  test("other epochs pair by time, and a dropped one is not replaced by its neighbour", async () => {
    const from = await makeEpochs(raw, { events: "stimulus", tmin: -0.2, tmax: 0, baseline: null });
    const responses = await makeEpochs(raw, { events: "response", tmin: 0, tmax: 0.01 });
    const { codes, onNotice } = collectNotices();
    const epochs = applyBaseline(responses, { from, pairing: "previous", onNotice });
    expect(await valuesOf(epochs)).toEqual(corrected);
    expect([reasons(epochs)[3], codes]).toEqual([["BASELINE_DROPPED"], ["epochs-dropped"]]);
    expect((await failure(() => applyBaseline(responses, { from }))).message).toMatch(
      /3 baseline epochs for 5/,
    );

    const asTfr = async (value) => {
      const { data, shape } = await value.getData();
      return new EpochsTFR({ ...value, freqs: [10], data: { data, shape: shape.toSpliced(2, 0, 1) } });
    };
    const [tfr, settings] = [await asTfr(responses), { from: await asTfr(from), pairing: "previous" }];
    expect(await valuesOf(applyBaseline(tfr, settings))).toEqual(corrected);
    // A TFR from MNE's file has no annotations to say when the dropped epoch was.
    settings.from = settings.from.with({ annotations: undefined });
    expect((await failure(() => applyBaseline(tfr, settings))).place.field).toBe("events");
    expect(
      await valuesOf(
        applyBaseline(tfr, { ...settings, events: eventsFromAnnotations(raw).select("stimulus") }),
      ),
    ).toEqual(corrected);
  });
});

describe("from other data", () => {
  const raw = rawOf({
    names: ["A", "B"],
    value: (i, c) => i + 1000 * c,
    items: marks({ rest: [1, 2], go: [4, 8] }),
  });
  const cut = (events) => makeEpochs(raw, { events, tmin: 0, tmax: 0 });

  test("epochs pair in order or pool, an average serves all, and channels go by name", async () => {
    const [go, rest] = [await cut("go"), (await cut("rest")).reorderChannels(["B", "A"])];
    expect(await valuesOf(applyBaseline(go, { from: rest }))).toEqual([300, 300, 600, 600]);
    expect(await valuesOf(applyBaseline(go, { from: rest, pooled: true }))).toEqual([250, 250, 650, 650]);
    expect(await valuesOf(applyBaseline(go, { from: await rest.average() }))).toEqual([250, 250, 650, 650]);
    expect(
      await valuesOf(
        applyBaseline(await go.average(), { from: await rest.average(), mode: "ratio", picks: "A" }),
      ),
    ).toEqual([4, 1600]);
  });

  test("an array holds a value for each epoch and channel, or samples", async () => {
    const go = await cut("go");
    const data = Float64Array.of(1, 2, 3, 4);
    expect(await valuesOf(applyBaseline(go, { from: { data, shape: [2, 2] } }))).toEqual([
      399, 1398, 797, 1796,
    ]);
    expect(await valuesOf(applyBaseline(go, { from: { data: data.subarray(2), shape: [2] } }))).toEqual([
      397, 1396, 797, 1796,
    ]);
    expect((await failure(() => applyBaseline(go, { from: { data, shape: [4] } }))).message).toMatch(
      /must be real and 2 x 2/,
    );
  });
});

test("records the mode for the unit, and refuses what would be meaningless", async () => {
  const tfr = await noisePower(2).average();
  const logged = applyBaseline(tfr, { mode: "logratio" });
  expect([logged.unit(), applyBaseline(logged).unit()]).toEqual(["log10 ratio", "log10 ratio"]);
  expect(applyBaseline(tfr, { baseline: null })).toBe(tfr);
  expect((await failure(() => applyBaseline(logged, { mode: "ratio" }))).code).toBe("already-corrected");
  for (const options of [
    { mode: "db" },
    { baseline: [0.2, 0.1] },
    { baseline: [0.01, 0.02] },
    { baseline: 0 },
    [null, 0],
  ])
    expect((await failure(() => applyBaseline(tfr, options))).code).toBe("bad-argument");
  expect((await failure(() => applyBaseline(tfr.with({ output: "phase" })))).message).toMatch(/phases/);
});

test("a zero baseline and channels that take none get notices", async () => {
  const { codes, onNotice } = collectNotices();
  const flat = new AverageTFR({
    info,
    tmin: -0.1,
    freqs: [1],
    data: { data: new Float64Array(6), shape: [2, 1, 3] },
  });
  await applyBaseline(flat, { mode: "ratio", onNotice }).getData();
  const pupil = await makeEpochs(rawOf({ types: "pupil", items: marks({ go: [1] }) }), {
    baseline: [null, 0],
    onNotice,
  });
  expect([pupil.baseline, ...codes]).toEqual([null, "flat-baseline", "baseline-unused"]);
  expect((await valuesOf(applyBaseline(pupil, { picks: "pupil" })))[0]).toBe(-10);
});

test.each([
  [false, [0, 3, 8, 9]],
  [true, [-1, 2, 10, 11]],
])("a baseline is taken over the samples that there are (pooled: %s)", async (pooled, expected) => {
  const _ = Number.NaN;
  const rows = [1, _, 3, 2, 5, _, _, 5, 13, 14];
  const raw = rawOf({ sfreq: 1, length: 10, value: (i) => rows[i], items: marks({ go: [2, 7] }) });
  const epochs = await makeEpochs(raw, { tmin: -2, tmax: 2, baseline: null });
  const values = await valuesOf(applyBaseline(epochs, { pooled }));
  expect([3, 4, 8, 9].map((i) => values[i])).toEqual(expected);
});

test("a baseline without a sample gets a notice", async () => {
  const { codes, onNotice } = collectNotices();
  const raw = rawOf({ value: (i) => (i <= 100 ? Number.NaN : 1), items: marks({ go: [1] }) });
  await (await makeEpochs(raw, { baseline: [null, 0], onNotice })).getData();
  expect(codes).toEqual(["baseline-missing"]);
});

test("a pupil beside EEG is corrected on request, and else there is a notice", async () => {
  const raw = rawOf({
    names: ["Cz", "P"],
    types: ["eeg", "pupil"],
    value: () => 5,
    items: marks({ go: [1] }),
  });
  const run = async (options) => {
    const { codes, onNotice } = collectNotices();
    const values = await valuesOf(await makeEpochs(raw, { baseline: [-0.2, 0], ...options, onNotice }));
    return [values[0], values.at(-1), ...codes];
  };
  expect(await run({ picks: ["eeg", "pupil"] })).toEqual([0, 5, "baseline-partial"]);
  expect(await run({})).toEqual([0, 5, "baseline-partial"]);
  expect(await run({ baselinePicks: ["eeg", "pupil"] })).toEqual([0, 0]);
  expect(await run({ baseline: undefined, baselinePicks: "pupil" })).toEqual([5, 0]);
});
