// The forms that MNE's users type. The expected picks and dates are those of MNE 1.13.2.
import { Annotations, AverageTFR, EpochsTFR, Info, Raw, RawTFR } from "@epochal/core-spec";
import { describe, expect, test } from "vitest";
import { collectNotices, failure } from "../../../../tools/test-support/diagnostics.js";
import { DATE, eegInfo, ramp, spans, threeEpochs } from "../builders.js";

describe("picks", () => {
  const info = new Info({
    sfreq: 100,
    chNames: ["MEG 0111", "MEG 0112", "MEG 0113", "MEG 0121", "MEG 0122", "MEG 0123", "EEG 002"],
    chTypes: ["mag", "grad", "grad", "mag", "grad", "grad", "eeg"],
  });

  test.each([
    [{}, [0, 1, 2, 3, 4, 5, 6]],
    [{ start: 1, stop: 5 }, [1, 2, 3, 4]],
    [{ start: -2, stop: null, step: null }, [5, 6]],
    [{ stop: -5 }, [0, 1]],
    [{ start: 1, step: 2 }, [1, 3, 5]],
    [{ step: -1 }, [6, 5, 4, 3, 2, 1, 0]],
    [{ start: 5, stop: 1, step: -2 }, [5, 3]],
    [{ start: -99, stop: 99, step: 3 }, [0, 3, 6]],
    [{ start: 99, stop: -99, step: -4 }, [6, 2]],
    ["planar1", [1, 4]],
    ["planar2", [2, 5]],
    [
      ["planar2", "planar1"],
      [1, 2, 4, 5],
    ],
    [
      ["planar1", "eeg"],
      [1, 4, 6],
    ],
  ])("%j gives MNE's channels", (picks, indices) => {
    expect(info.pickIndices(picks)).toEqual(indices);
  });

  test("a slice keeps bad channels as indices do, and a planar group leaves them out as a type does", () => {
    const marked = info.with({ bads: ["MEG 0122"] });
    expect(marked.pickIndices({ start: 3, stop: 5 })).toEqual([3, 4]);
    expect(marked.pickIndices("planar1")).toEqual([1]);
    expect(marked.pickIndices("planar1", { exclude: null })).toEqual([1, 4]);
  });

  test("one name to exclude needs no list", () => {
    expect(info.pickIndices("mag", { exclude: "MEG 0111" })).toEqual([3]);
  });

  test.each([
    [{ eeg: true }, "bad-argument"],
    [{ start: 1, end: 3 }, "bad-argument"],
    [{ step: 0 }, "bad-argument"],
    [{ stop: 1.5 }, "bad-argument"],
    [{ start: 4, stop: 2 }, "no-channels"],
  ])("%j is refused", async (picks, code) => {
    expect((await failure(() => info.pick(picks))).code).toBe(code);
  });

  test("a slice chooses epochs too", () => {
    const chosen = (slice) => threeEpochs().select(slice).trials.selection;
    expect([
      chosen({ start: 0, stop: 3, step: 2 }),
      chosen({ start: 0, stop: -1 }),
      chosen({ start: 1 }),
    ]).toEqual([
      [0, 2],
      [0, 1],
      [1, 2],
    ]);
  });
});

test.each([
  [0, "1970-01-01T00:00:00.000000Z"],
  [1038942070.7201, DATE],
  [1038942070.1234567, "2002-12-03T19:01:10.123457Z"],
  [-1.25, "1969-12-31T23:59:58.750000Z"],
  [[1038942070, 720100], DATE],
  [[-2, 750000], "1969-12-31T23:59:58.750000Z"],
])("the origin %j is MNE's date", (origin, date) => {
  expect(new Annotations({ onset: 0, description: "a", origTime: origin }).origTime).toBe(date);
  expect(eegInfo(100, { measDate: origin }).measDate).toBe(date);
});

test.each([[1038942070720], [Number.NaN], [[1, 2, 3]], [[1.5, 0]]])("%j is no origin", async (origTime) => {
  expect((await failure(() => spans().with({ origTime }))).code).toBe("bad-date");
});

test("hedString is the HED, as a column and on an item, and goes with its onset", () => {
  const columns = new Annotations({ onset: [2, 1], description: "a", hedString: ["Red", "Blue"] });
  expect([columns.items.map(({ hed }) => hed), columns.hedVersion]).toEqual([["Blue", "Red"], "8.3.0"]);
  expect(columns.map((item) => ({ ...item, hedString: "Green" })).at(0).hed).toBe("Green");
});

test("MNE's words for a missing channel and for a table's times work", () => {
  const raw = new Raw({ info: eegInfo(), data: ramp(2, 200) });
  const set = new Annotations({ onset: 1, description: "a", chNames: [["Z"]] });
  const { codes, onNotice } = collectNotices();
  for (const onMissing of ["warn", "ignore"])
    expect(raw.setAnnotations(set, { onMissing, onNotice }).annotations.length).toBe(1);
  expect(codes).toEqual(["unknown-channel"]);
  expect(() => raw.setAnnotations(set, { onMissing: "raise" })).toThrow(/lacks/);
  expect(set.toTable({ timeFormat: "ms" }).column("onset")).toEqual([1000]);
});

describe("a TFR's times", () => {
  const init = { info: eegInfo(100), data: ramp(2, 1, 4), freqs: [8] };
  const axis = ({ tmin, sfreq }) => [String(tmin), String(sfreq)];

  test.each([RawTFR, AverageTFR])("give the exact start, whatever their rounding", (Kind) => {
    const times = [0, 1, 2, 3].map((i) => -0.1 - 0.2 + i * 0.01);
    expect(axis(new Kind({ ...init, times }))).toEqual(["-3/10", "100"]);
    expect(axis(new Kind({ ...init, times: Float32Array.from(times, (time) => time + 900) }))).toEqual([
      "8997/10",
      "100",
    ]);
  });

  test("that are decimated give the rate, and the events keep theirs", () => {
    const times = [-0.05, -0.02, 0.01, 0.04];
    const tfr = new EpochsTFR({ ...init, data: ramp(1, 2, 1, 4), times, trials: { events: [[50, 0, 1]] } });
    expect([[...tfr.times], String(tfr.sfreq), String(tfr.events.sfreq)]).toEqual([times, "100/3", "100"]);
  });

  test("replace those of the TFR that is copied", () => {
    expect(axis(new RawTFR(init).with({ times: [1, 1.02, 1.04, 1.06] }))).toEqual(["1", "50"]);
  });

  test.each([
    [{ times: [0, 0.01, 0.02] }, /3 times for 4 samples/],
    [{ times: [0, 0.01, 0.025, 0.03] }, /not evenly spaced/],
    [{ times: [0.03, 0.02, 0.01, 0] }, /must rise/],
    [{ times: [0, 0.015, 0.03, 0.045] }, /no whole number of samples/],
    [{ times: [0, 0.001, 0.002, 0.003] }, /1000 Hz/],
    [{ times: [0, 0.01, 0.02, 0.03], tmin: 1 }, /start at 0 s/],
  ])("%j are refused", (fields, message) => {
    expect(() => new AverageTFR({ ...init, ...fields })).toThrow(message);
  });
});
