import { Annotations, Info, memoryOutput, Raw, spanToSamples } from "@epochal/core-spec";
import { readAnnotationsEdf, readRawEdf, writeAnnotationsEdf, writeRawEdf } from "@epochal/io-edf";
import { collectNotices, failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { buildFile, noisyRaw, rows, values } from "./build-file.js";

async function roundTrip(raw, name = "x.edf", options = {}) {
  const output = memoryOutput(name);
  const { notices, codes, onNotice } = collectNotices();
  await writeRawEdf(output, raw, { ...options, onNotice });
  const text = Buffer.from(output.files.get(name)).toString("latin1");
  const message = (code) => notices.find((notice) => notice.code === code)?.message;
  return { back: await readRawEdf(await output.open(), { onNotice }), codes, notices, message, text };
}

function oneChannel(data, channel = {}) {
  const info = new Info({ sfreq: data.length, channels: [{ name: "A", type: "eeg", ...channel }] });
  return new Raw({ info, data: { data: Float64Array.from(data), shape: [1, data.length] } });
}

test.each([
  ["x.edf", 16],
  ["X.BDF", 24],
])("%s keeps all but the digits past %i bits, and says how far it rounded", async (name, bits) => {
  const raw = noisyRaw();
  const { back, codes, message } = await roundTrip(raw, name);
  expect(back.annotations.equals(raw.annotations)).toBe(true);
  expect(back.info.with({ foreign: {} }).equals(raw.info)).toBe(true);
  expect(await values(back, { picks: "stim" })).toEqual(await values(raw, { picks: "stim" }));
  const [ours, theirs] = [await values(raw), await values(back)];
  const worst = ours.reduce((most, value, i) => Math.max(most, Math.abs(value - theirs[i])), 0);
  expect(worst).toBeLessThan((0.501 * 1e-4) / 2 ** bits);
  expect(codes).toEqual(["samples-rounded"]);
  expect(message("samples-rounded")).toContain(`at most ${worst.toPrecision(2)} V`);
});

test("the start's fraction and every time are written as decimals", async () => {
  const { text } = await roundTrip(noisyRaw({ items: [{ onset: "1/10000000", description: "x" }] }));
  expect(text).toContain("+0.25\x14\x14\0+0.2500001\x14x\x14\0");
  expect(text).toContain("+1.25\x14\x14\0");
});

test("data that came from integers are not rounded again, even after a crop", async () => {
  const records = [
    [-32768, 5, 77, 32767],
    [1, 2, 3, 4],
  ];
  const raw = (await readRawEdf(buildFile([{ unit: "mV", pmin: -1191.4, pmax: 1172.753, records }]))).crop({
    tmin: 0.25,
    tmax: 1.25,
  });
  const fromEdf = await roundTrip(raw);
  expect(await values(fromEdf.back)).toEqual(await values(raw));
  const steps = [-301, 0, 2, 9000].map((count) => count * 0.5e-6);
  const fromSteps = await roundTrip(oneChannel(steps, { cal: 0.5, range: 1e-6 }));
  expect(relativeError(await values(fromSteps.back), steps)).toBeLessThan(1e-14);
  expect([...fromEdf.codes, ...fromSteps.codes]).not.toContain("samples-rounded");
});

test.each([
  ["tesla", [1.234567e-13, -3e-12], { type: "mag" }],
  ["a constant", [2e-5, 2e-5], {}],
  ["zeros", [0, 0], {}],
  ["a large offset", [123456.7, 123456.9], { type: "misc", unit: "%" }],
  ["triggers above 32767", [0, 65535], { type: "stim" }],
])("%s comes back in its unit", async (_, data, channel) => {
  const raw = oneChannel(data, channel);
  const { back } = await roundTrip(raw);
  expect(relativeError(await values(back), data)).toBeLessThan(2e-5);
  expect(back.info.channels[0].unit).toBe(raw.info.channels[0].unit);
});

test("NaN is reported", async () => {
  const { back, codes } = await roundTrip(oneChannel([-1, Number.NaN, 1]));
  expect((await values(back))[1]).toBeCloseTo(0, 4);
  expect(codes).toContain("samples-replaced");
});

test("records are chosen so that nothing is padded, where some can be", async () => {
  const { back, codes } = await roundTrip(noisyRaw({ sfreq: "1000/3", nTimes: 1001 }));
  expect([back.nTimes, `${back.sfreq}`, codes]).toEqual([1001, "1000/3", ["samples-rounded"]]);
});

test("padding is marked and reported", async () => {
  const { back, codes } = await roundTrip(noisyRaw({ sfreq: 512, nTimes: 1021 }));
  expect(spanToSamples(back.annotations.at(-1), 512)).toEqual({ start: 1021, stop: back.nTimes });
  expect([back.annotations.at(-1).description, codes]).toEqual([
    "BAD_ACQ_SKIP",
    ["samples-rounded", "samples-padded"],
  ]);
});

test("a rate that 8 characters cannot spell is reported, and annotations keep their samples", async () => {
  const raw = noisyRaw({ sfreq: 600.614990234375, nTimes: 5000 });
  const { back, message } = await roundTrip(raw);
  expect(back.annotations.items.slice(0, 2).map(({ onset }) => `${onset.mul(back.sfreq)}`)).toEqual([
    "1",
    "500",
  ]);
  expect(back.sfreq.toNumber() / 600.614990234375).toBeCloseTo(1, 8);
  expect(message("not-kept")).toContain("exact sampling rate");
});

test("all that the format cannot hold is listed", async () => {
  const items = [
    { onset: 1, duration: null, description: "a\x14b", extras: { n: 1 }, hed: "Red", id: "i", locked: true },
  ];
  const raw = noisyRaw({ items })
    .renameChannels({ Fz: "a rather long name 1", Cz: "a rather long name 2" })
    .crop({ tmin: 1 });
  const { back, message } = await roundTrip(raw);
  expect(back.chNames.slice(0, 2)).toEqual(["a rather long -0", "a rather long -1"]);
  expect(back.info.measDate).toBe("2020-03-02T10:20:31.250000Z");
  for (const part of [
    "name of 2 channels",
    "first sample",
    "duration of 1",
    "description of 1",
    "extras",
    "HED string",
    "id of",
    "lock",
  ]) {
    expect(message("not-kept")).toContain(part);
  }
});

test("a burst of annotations does not widen every record", async () => {
  const items = Array.from({ length: 2000 }, (_, i) => ({ onset: i / 2000, description: `burst ${i}` }));
  const { back, text, message } = await roundTrip(noisyRaw({ sfreq: 10, nTimes: 10_000, lowpass: 4, items }));
  expect(back.annotations.length).toBe(2000);
  expect(text.length).toBeLessThan(200_000);
  expect(message("differs-elsewhere")).toContain("no room");
});

test("annotations alone make a file too", async () => {
  const annotations = new Annotations({
    onset: [-1, 30],
    duration: 30,
    description: ["W", "N1"],
    origTime: "1961-01-05T10:00:00.5",
  });
  const output = memoryOutput("hypnogram.edf");
  await writeAnnotationsEdf(output, annotations);
  const back = await readAnnotationsEdf(await output.open());
  expect([rows(back), back.origTime]).toEqual([rows(annotations), annotations.origTime]);
});

test("annotations that coincide on different groups of channels stay apart", async () => {
  const info = new Info({ sfreq: 4, chNames: ["LX", "LY", "RX", "RY"], chTypes: "misc" });
  const items = [info.chNames.slice(0, 2), info.chNames.slice(2)].map((chNames) => ({
    onset: 0,
    duration: 0.5,
    description: "fixation",
    chNames,
  }));
  const raw = new Raw({
    info,
    data: { data: new Float64Array(16), shape: [4, 4] },
    annotations: new Annotations({ items }),
  });
  expect((await roundTrip(raw)).back.annotations.equals(raw.annotations)).toBe(true);
});

test("a short recording that no record length divides is padded by little", async () => {
  const info = new Info({ sfreq: 480, chNames: ["A"], chTypes: "eeg" });
  const { back } = await roundTrip(new Raw({ info, data: { data: new Float64Array(241), shape: [1, 241] } }));
  expect([`${back.sfreq}`, back.nTimes]).toEqual(["480", 243]);
});

test("each annotation is in the record of its time", async () => {
  const { text } = await roundTrip(noisyRaw({ items: [{ onset: 2.5, description: "x" }], measDate: null }));
  expect(text).toContain("+2\x14\x14\0+2.5\x14x\x14\0");
});

test("a channel that a spike flattens is called lost, and the range that is offered saves it", async () => {
  const data = Array.from({ length: 1000 }, (_, i) => (i === 500 ? 10 : 2e-5 * Math.sin(i)));
  const { notices, codes } = await roundTrip(oneChannel(data));
  expect(codes).toEqual(["channels-lost"]);
  const options = Object.fromEntries(
    notices[0].remedies.flatMap(({ option, value }) => (option ? [[option, value]] : [])),
  );
  const clipped = await roundTrip(oneChannel(data), "x.edf", options);
  expect(clipped.codes).toEqual(["samples-rounded", "samples-clipped"]);
  expect(relativeError(await values(clipped.back), data.with(500, options.clip[1]))).toBeLessThan(1e-4);
  expect((await failure(() => roundTrip(oneChannel(data), "x.edf", { clip: [1, -1] }))).place.field).toBe(
    "clip",
  );
});

test("trigger codes that 16 bits cannot keep apart are called lost", async () => {
  expect((await roundTrip(oneChannel([0, 1, 2, 1e6], { type: "stim" }))).codes).toEqual(["channels-lost"]);
});

test("a birthday that is no date is left out", async () => {
  const { back, codes } = await roundTrip(noisyRaw({ subject: { hisId: "S", birthday: "0000-01-01" } }));
  expect([back.info.subject, codes[0]]).toEqual([{ hisId: "S" }, "date-ignored"]);
});
