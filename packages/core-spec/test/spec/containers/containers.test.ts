import { Annotations, EpochsTFR, Info, Raw, Spectrum, Table } from "@epochal/core-spec";
import { collectNotices, failure } from "test-support";
import { describe, expect, test } from "vitest";
import { countingRaw, DATE, eegInfo, extents, ramp, spans, threeEpochs } from "../../builders.js";

const values = async (container, options) => [...(await container.getData(options)).data];

describe("channels", () => {
  const info = new Info({
    sfreq: 100,
    chNames: ["Fz", "Cz", "M1", "EOG", "STI"],
    chTypes: ["eeg", "eeg", "mag", "eog", "stim"],
    bads: ["Cz"],
    projs: [
      { description: "p", kind: 1, active: false, explainedVariance: null, chNames: ["M1"], vectors: [[1]] },
    ],
  });
  const annotations = new Annotations({
    onset: [0, 0, 0],
    description: "x",
    chNames: [["Fz", "Cz"], ["M1"], []],
  });
  const raw = new Raw({ info, data: ramp(5, 2), annotations });

  test.each([
    ["data", ["Fz", "M1"]],
    ["all", ["Fz", "M1", "EOG", "STI"]],
    [
      ["stim", "eeg"],
      ["Fz", "STI"],
    ],
    [
      ["Cz", "Fz"],
      ["Cz", "Fz"],
    ],
    [
      [-1, 1],
      ["STI", "Cz"],
    ],
    [
      ["EOG", "meg"],
      ["EOG", "M1"],
    ],
  ])("picking %j gives %j: bad channels are left out unless named", async (picks, names) => {
    expect(raw.pick(picks).chNames).toEqual(names);
    expect(await values(raw.pick(picks))).toEqual(
      names.flatMap((name) => [0, 1].map((i) => info.indexOf(name) * 2 + i)),
    );
  });

  test("a pick that finds nothing says what there is", async () => {
    expect((await failure(() => raw.pick("cz"))).message).toContain('Did you mean "Cz"?');
    expect((await failure(() => raw.pick("grad"))).code).toBe("no-channels");
  });

  test("annotations, bad channels and projections follow a drop and a renaming", () => {
    const dropped = raw.dropChannels(["M1", "Fz"]);
    expect(dropped.annotations.items.map((item) => item.chNames)).toEqual([["Cz"], []]);
    expect(dropped.info.projs).toEqual([]);
    const renamed = raw.renameChannels({ Cz: "M1", M1: "Cz" });
    expect(renamed.annotations.items.map((item) => item.chNames)).toEqual([["Fz", "M1"], ["Cz"], []]);
    expect([renamed.info.bads, renamed.info.projs[0].chNames]).toEqual([["M1"], ["Cz"]]);
  });

  test("two channels cannot share a name", async () => {
    expect((await failure(() => raw.renameChannels({ Cz: "Fz" }))).code).toBe("duplicate-channel");
  });

  test("a new type brings its FIFF numbers and its unit", () => {
    expect(raw.setChannelTypes({ M1: "ecg" }).info.channels[2]).toMatchObject({
      type: "ecg",
      kind: 402,
      coilType: 0,
      unit: "V",
      unitCode: 107,
    });
  });

  test("added channels bring their data and their own annotations", async () => {
    const joined = raw.pick(["Fz", "Cz"]).addChannels(raw.pick("M1"));
    expect(await values(joined)).toEqual([0, 1, 2, 3, 4, 5]);
    expect(joined.annotations.length).toBe(3);
    expect(
      (await failure(() => raw.pick("Fz").addChannels(raw.pick("M1").crop({ tmax: 0 })))).message,
    ).toContain("lengths");
  });
});

describe("a recording", () => {
  test("picking and cropping read nothing, and a read takes only what is asked", async () => {
    const { raw, reads } = countingRaw({ nTimes: 1e10, firstSample: 5 });
    const part = raw.pick("B").crop({ tmin: 1e6 }).crop({ tmin: 1, tmax: 1.02 });
    expect(reads).toEqual([]);
    expect(await values(part)).toEqual([100000105, 100000106, 100000107]);
    expect(part.firstSample).toBe(100000105);
    expect(reads).toEqual([
      [
        { start: 1, stop: 2 },
        { start: 100000100, stop: 100000103 },
      ],
    ]);
  });

  test("cropping shifts the annotations along, with or without the end point", () => {
    const raw = countingRaw().raw.setAnnotations(spans([2, 0], [3, 0]));
    expect(extents(raw.crop({ tmin: 1, tmax: 3 }).annotations)).toEqual(["1+0", "2+0"]);
    expect(extents(raw.crop({ tmin: 1, tmax: 3, includeTmax: false }).annotations)).toEqual(["1+0"]);
  });

  test("cropping past the end is an error, and reading past it a notice", async () => {
    const { raw } = countingRaw();
    expect((await failure(() => raw.crop({ tmax: 11 }))).message).toContain("0 to 10 s");
    const { codes, onNotice } = collectNotices();
    expect((await raw.getData({ tmin: 9, tmax: 11, onNotice })).shape).toEqual([2, 100]);
    expect(codes).toEqual(["window-clipped"]);
  });

  test("annotations stay on their data when the date or the first sample changes", () => {
    const raw = countingRaw({ measDate: DATE, firstSample: 100 }).raw.setAnnotations(spans([2, 0]));
    const moved = raw.with({ firstSample: 0, info: raw.info.with({ measDate: "2020-01-01" }) });
    expect(moved.annotations.toJSON()).toMatchObject({
      orig_time: "2020-01-01T00:00:00.000000Z",
      items: [{ onset: "2" }],
    });
  });

  test("data of the wrong shape are refused", async () => {
    expect((await failure(() => new Raw({ info: eegInfo(), data: ramp(3, 4) }))).message).toContain(
      "channel (2) x time",
    );
  });
});

describe("epochs", () => {
  const epochs = threeEpochs().setMetadata(new Table({ rt: [0.3, null, 0.5] }));

  test.each([
    ["left", [0, 2]],
    ["left/stimulus", [0, 2]],
    [
      ["right", "left"],
      [0, 1, 2],
    ],
    [-1, [2]],
    [
      [2, 0],
      [2, 0],
    ],
    [[false, true, false], [1]],
    [{ start: 1, stop: 3 }, [1, 2]],
    [({ metadata }) => metadata.rt > 0.4, [2]],
  ])("selector %# keeps each epoch with its row and original index", async (selector, kept) => {
    const chosen = epochs.select(selector);
    expect(chosen.trials.selection).toEqual(kept);
    expect(chosen.metadata.column("rt")).toEqual(kept.map((i) => [0.3, null, 0.5][i]));
    expect(await values(chosen, { picks: "A", tmax: 0 })).toEqual(kept.map((i) => i * 8));
  });

  test("metadata beside the trials are refused, and not lost", async () => {
    expect((await failure(() => epochs.with({ metadata: null }))).place.field).toBe("metadata");
  });

  test("each drop has its reason", () => {
    expect(epochs.drop(0, "blink").select("left").dropLog).toEqual([["blink"], ["IGNORED"], []]);
  });

  test("a tag that fits nothing lists the names", async () => {
    expect((await failure(() => epochs.select("stim"))).message).toContain(
      '"stimulus/left", "stimulus/right"',
    );
  });

  test("the average says what went into it", async () => {
    const evoked = await epochs.average();
    expect(evoked).toMatchObject({ nave: 3, comment: "0.67 × stimulus/left + 0.33 × stimulus/right" });
    expect(await values(evoked)).toEqual([8, 9, 10, 11, 12, 13, 14, 15]);
  });

  test("decimation keeps time zero, and warns of aliasing", async () => {
    const { codes, onNotice } = collectNotices();
    const halved = epochs.decimate(2, { onNotice });
    expect([...halved.times]).toEqual([0, 0.02]);
    expect(await values(halved.select(0))).toEqual([1, 3, 5, 7]);
    expect(codes).toEqual(["aliasing"]);
  });

  test("each epoch lists its annotations in its own time, also after decimation", () => {
    const annotated = epochs
      .with({ annotations: spans([0.51, 0], [1.2, 2]).with({ offset: 0.5 }) })
      .decimate(2);
    expect(annotated.annotationsPerEpoch().map(extents)).toEqual([["1/100+0"], ["-3/10+2"], ["-13/10+2"]]);
  });

  test("iterating gives each trial with its data", async () => {
    const seen = [];
    for await (const { name, data } of epochs) seen.push([name, data.shape, data.data[0]]);
    expect(seen[1]).toEqual(["stimulus/right", [2, 4], 8]);
  });
});

describe("frequency axes", () => {
  test("a TFR's weights are cropped with its frequencies", async () => {
    const tfr = new EpochsTFR({
      info: eegInfo(),
      data: ramp(1, 2, 2, 3, 2),
      freqs: [0.1, 0.1 * 3, 8],
      weights: [
        [1, 2, 3],
        [4, 5, 6],
      ],
    });
    const cropped = tfr.pick("A").crop({ fmin: 0.2, fmax: 0.3, tmin: 0.01 });
    expect(cropped.axes).toEqual(["epoch", "channel", "taper", "frequency", "time"]);
    expect([cropped.weights, await values(cropped)]).toEqual([
      [[2], [5]],
      [3, 9],
    ]);
  });

  test("a spectrum of epochs averages into one without", async () => {
    const spectrum = new Spectrum({
      info: eegInfo(),
      data: ramp(3, 2, 2),
      freqs: [1, 2],
      trials: threeEpochs().trials,
    });
    const mean = await spectrum.select("left").average();
    expect([mean.axes, mean.nave, mean.unit(), await values(mean)]).toEqual([
      ["channel", "frequency"],
      2,
      "V²/Hz",
      [4, 5, 6, 7],
    ]);
  });
});
