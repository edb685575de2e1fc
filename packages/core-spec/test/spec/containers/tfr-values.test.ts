import { AverageTFR, EpochsTFR, Info, Raw, Spectrum, Table } from "@epochal/core-spec";
import { failure, relativeError } from "test-support";
import { expect, test } from "vitest";

const info = new Info({ sfreq: 10, chNames: ["Cz", "Pz"], chTypes: "eeg" });
const one = info.pick([0]);
const array = (numbers: number[], shape: number[], complex = false) => ({
  data: Float64Array.from(numbers),
  shape,
  complex,
});
const values = async (container) => [...(await container.getData()).data];
const trials = {
  events: [
    [5, 0, 1],
    [9, 0, 2],
  ],
  eventId: { left: 1, right: 2 },
  selection: [0, 3],
};
const complex = new EpochsTFR({
  info: one,
  freqs: [8],
  trials,
  data: array([3, 4, 0, 0, -3, 4, 0, -2], [2, 1, 1, 2], true),
});
const average = (numbers: number[], fields = {}) =>
  new AverageTFR({ info, freqs: [8], data: array(numbers, [2, 1, 1]), nave: 10, ...fields });

test("complex values give power, amplitude, phase and ITC, each with its unit", async () => {
  const results = [complex.toPower(), complex.toAmplitude(), complex.toPhase(), await complex.itc()];
  expect(results.map((result) => result.unit())).toEqual(["V²", "V", "rad", ""]);
  const expected = [
    [25, 0, 25, 4],
    [5, 0, 5, 2],
    [Math.atan2(4, 3), 0, Math.atan2(4, -3), -Math.PI / 2],
    [0.8, 0.5],
  ];
  expect(relativeError((await Promise.all(results.map(values))).flat(), expected)).toBeLessThan(1e-15);
  expect(await values(complex.toAmplitude().toPower())).toEqual(expected[0]);
});

test("tapers are combined with the weights of each frequency that is read", async () => {
  const data = array([1, 0, 2, 0, 0, 3, 0, 4], [1, 2, 2, 1], true);
  const power = new AverageTFR({
    info: one,
    freqs: [8, 9],
    weights: [
      [1, 1],
      [1, 3],
    ],
    data,
  }).toPower();
  expect([power.shape, power.weights]).toEqual([[1, 2, 1], null]);
  expect(relativeError(await values(power), [10, 29.6])).toBeLessThan(1e-15);
  expect(relativeError(await values(power.crop({ fmin: 9 })), [29.6])).toBeLessThan(1e-15);
});

test("what the values cannot give is refused", async () => {
  expect((await failure(() => complex.toPower().toPhase())).message).toMatch(/no phase in power values/);
  expect((await failure(() => complex.toPower().itc())).message).toMatch(/no ITC in power values/);
  expect(
    (await failure(() => average([1, 2], { baseline: { window: null } }).toAmplitude())).message,
  ).toMatch(/baseline-corrected/);
  expect((await failure(() => complex.toEpochs())).message).toMatch(/toPower/);
});

test("phases are averaged on the circle", async () => {
  const phases = new EpochsTFR({
    info: one,
    freqs: [8],
    output: "phase",
    data: array([3, -2.9], [2, 1, 1, 1]),
  });
  expect((await values(await phases.average()))[0]).toBeCloseTo(0.05 - Math.PI, 12);
  expect((await failure(() => phases.average({ method: "median" }))).message).toMatch(/circle/);
});

test("a band becomes epochs with the same trials and the TFR's unit", async () => {
  const data = array(
    Array.from({ length: 12 }, (_, i) => i),
    [2, 1, 3, 2],
  );
  const band = new EpochsTFR({ info: one, freqs: [8, 10, 20], tmin: -0.1, trials, data }).toEpochs({
    fmax: 12,
  });
  expect([band.type, `${band.tmin}`, band.info.channels[0].unit, band.trials.selection]).toEqual([
    "epochs",
    "-1/10",
    "V²",
    [0, 3],
  ]);
  expect(await values(band)).toEqual([1, 2, 7, 8]);
});

test("epochs and channels can be walked through", async () => {
  const seen = [];
  for await (const { name, data } of complex) seen.push([name, data.shape, data.data[0]]);
  for await (const { name, data } of average([1, 2]).byChannel()) seen.push([name, data.shape, data.data[0]]);
  expect(seen).toEqual([
    ["left", [1, 1, 2], 3],
    ["right", [1, 1, 2], -3],
    ["Cz", [1, 1], 1],
    ["Pz", [1, 1], 2],
  ]);
});

test("averages add, subtract, scale and divide, with channels matched by name", async () => {
  const [a, b] = [
    average([6, 8], { comment: "a" }),
    average([2, 1], { comment: "b" }).reorderChannels(["Pz", "Cz"]).setBads(["Pz"]),
  ];
  const results = [a.add(b), a.subtract(b), a.scale(2), a.divide(2), a.divide(b), a];
  expect(await Promise.all(results.map(values))).toEqual([
    [8, 9],
    [4, 7],
    [12, 16],
    [3, 4],
    [3, 8],
    [6, 8],
  ]);
  expect([a.subtract(b).comment, a.subtract(b).nave, a.add(b).info.bads, a.divide(b).unit()]).toEqual([
    "a - b",
    5,
    ["Pz"],
    "ratio",
  ]);
});

test.each([
  [{ freqs: [9] }, /frequencies differ/],
  [{ tmin: 1 }, /start times differ/],
  [{ output: "itc" }, /outputs differ/],
  [{ info: info.renameChannels(new Map([["Pz", "Oz"]])) }, /channels differ/],
])("averages that disagree are not combined (%#)", async (fields, message) => {
  expect((await failure(() => average([1, 2]).add(average([1, 2], fields)))).message).toMatch(message);
});

test("a long table has a row for each value", async () => {
  const table = await complex.toTable();
  expect(table.length).toBe(4);
  expect(table.row(3)).toEqual({
    epoch: 3,
    condition: "right",
    channel: "Cz",
    ch_type: "eeg",
    freq: 8,
    time: 0.1,
    real: 0,
    imag: -2,
  });
  const spectrum = new Spectrum({ info, freqs: [1, 2], data: array([1, 2, 3, 4], [2, 2]) });
  expect((await spectrum.toTable()).row(2)).toEqual({ channel: "Pz", ch_type: "eeg", freq: 1, value: 3 });
});

test.each([
  [{ output: "powr" }, "output"],
  [{ baseline: { mode: "db", window: null } }, "mode"],
  [{ baseline: [null, 0] }, "baseline"],
])("a TFR with %j is refused", async (fields, field) => {
  expect((await failure(() => average([1, 2], fields))).place.field).toBe(field);
});

test("averages in different units are not added", async () => {
  const other = average([1, 2]).setChannelTypes({ Pz: "mag" });
  expect((await failure(() => average([1, 2]).add(other))).message).toMatch(/units differ/);
});

test("single trials take new metadata, as epochs do", () => {
  const tfr = complex.setMetadata(new Table({ rt: [0.3, 0.5] }));
  expect(tfr.select(({ metadata }) => metadata.rt > 0.4).trials.selection).toEqual([3]);
});

const epochs = complex.toPower().toEpochs();
const raw = new Raw({ info, data: array([1, 2, 3, 4], [2, 2]) });
const spectrum = new Spectrum({ info: one, freqs: [8], trials, data: array([1, 2], [2, 1, 1]) });

test.each([
  () => raw.crop(0, 0.1),
  () => raw.getData(["Cz"]),
  () => epochs.crop(0, 0.1),
  () => epochs.average("Cz"),
  () => complex.crop(0, 0.1),
  () => complex.getData(0),
  () => complex.average("median"),
  () => complex.toPower().toEpochs([8, 12]),
  () => spectrum.crop(8, 12),
  () => spectrum.average("median"),
])("arguments in MNE's form are refused, and not ignored: %s", async (call) => {
  expect((await failure(call)).message).toMatch(/, as in \{/);
});

test("an option in MNE's spelling is refused with ours", async () => {
  expect((await failure(() => epochs.crop({ tmax: 0.1, include_tmax: false }))).facts.meant).toBe(
    "includeTmax",
  );
});
