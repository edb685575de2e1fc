import { annotateBlinks, annotateHeartbeats, regressEog } from "@epochal/clean";
import { Annotations, validateEyeEvents } from "@epochal/core-spec";
import { setMontage } from "@epochal/signal";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { background, planted, QUIET, rms, valuesOf } from "../planted.js";

const bumps = (times, width) => (time) =>
  times.reduce((sum, at) => sum + Math.exp(-(((time - at) / width) ** 2)), 0);
const BLINKS = [1.5, 3, 3.7, 8, 11];
const blink = bumps(BLINKS, 0.09);
const calm = (seed) => background({ seed }).crop({ tmax: 13, ...QUIET });
const peaksOf = ({ items }) =>
  items.map(({ onset, extras }) => Math.round(10 * (onset.toNumber() + extras.peak)) / 10);

test("blinks of either sign are found in EOG, and the steps of saccades are not", async () => {
  const step = (time) => (time > 5 && time < 6.5 ? 2e-4 : 0);
  const raw = await planted(calm(), {
    O1: (value, time) => value + step(time) - 2e-4 * blink(time),
    O2: (value, time) => value + 3 * step(time),
  });
  const found = await annotateBlinks(raw.setChannelTypes({ O1: "eog", O2: "eog" }));
  expect(peaksOf(found)).toEqual(BLINKS);
  expect(found.at(0)).toMatchObject({ description: "BAD_blink", chNames: [], extras: { channel: "O1" } });
  expect(blink(found.at(0).onset.toNumber())).toBeLessThan(0.1);
  expect(validateEyeEvents(found.toJSON())).toEqual([]);
});

test("without EOG a frontal channel stands in, by its name or by its position", async () => {
  const raw = await planted(calm(), { Fpz: (value, time) => value + 1.5e-4 * blink(time) });
  const renamed = raw.renameChannels((name) => `E${raw.info.indexOf(name)}`);
  for (const given of [setMontage(raw, null), renamed]) {
    const seen = collectNotices();
    expect(peaksOf(await annotateBlinks(given, { onNotice: seen.onNotice }))).toEqual(BLINKS);
    expect(seen.codes).toEqual(["stand-in-used"]);
  }
});

test("without either, the eye tracker stands in, and without that it is an error", async () => {
  const raw = calm().pick(["Cz", "Pz"]);
  expect((await failure(() => annotateBlinks(raw))).code).toBe("no-channels");
  const tracked = raw
    .setChannelTypes({ Pz: "pupil" })
    .setAnnotations(
      new Annotations({ onset: 2, duration: 0.2, description: "BAD_blink", chNames: [["Pz"]] }),
    );
  const { items } = await annotateBlinks(tracked, QUIET);
  expect(items.map(({ onset, chNames }) => [onset.toNumber(), chNames])).toEqual([[2, []]]);
});

test.each([1, 2, 3, 4])(
  "a recording without blinks or heartbeats gets no mark by chance, with seed %i",
  async (seed) => {
    const seen = collectNotices();
    expect((await annotateBlinks(calm(seed))).length).toBe(0);
    expect((await annotateHeartbeats(calm(seed), { chName: "T7", onNotice: seen.onNotice })).length).toBe(0);
    expect(seen.codes).toEqual(["no-heartbeat"]);
  },
);

test("each heartbeat is an instant on its peak, in ECG of either sign or in magnetometers", async () => {
  const beats = Array.from({ length: 15 }, (_, i) => (100 + 165 * i + 10 * (i % 3)) / 200);
  const [qrs, late] = [
    bumps(beats, 0.012),
    bumps(
      beats.map((at) => at + 0.28),
      0.06,
    ),
  ];
  const heart = (value, time) => value - 1e-3 * (qrs(time) + 0.5 * late(time));
  const raw = await planted(calm(), { T7: heart, T8: heart });
  for (const types of [{ T7: "ecg" }, { Cz: "mag", T7: "mag", T8: "mag" }]) {
    const { items } = await annotateHeartbeats(raw.setChannelTypes(types), QUIET);
    expect(items.map(({ onset }) => onset.toNumber())).toEqual(beats);
  }
  expect((await failure(() => annotateHeartbeats(raw))).code).toBe("no-channels");
});

test("regression finds the share of the EOG in each channel, past NaN and bad spans", async () => {
  const eye = (time) => 1e-3 * blink(time);
  const changes = {
    O1: (_, time) => 0.02 + eye(time),
    Fz: (value, time) => (time > 6 && time < 7 ? Number.NaN : value + 0.4 * eye(time)),
    Cz: (value, time) => value + (time > 7.8 && time < 8.2 ? 0.01 : 0),
  };
  const raw = (await planted(calm(), changes))
    .setChannelTypes({ O1: "eog" })
    .setAnnotations(new Annotations({ onset: 7.5, duration: 1, description: "BAD_pop" }));
  const { cleaned, betas, chNames } = await regressEog(raw, { rejectByAnnotation: true });
  expect(betas[chNames.indexOf("Fz")][0]).toBeCloseTo(0.4, 1);
  expect(betas[chNames.indexOf("Cz")][0]).toBeCloseTo(0, 1);
  expect(rms((await valuesOf(cleaned, "Fz")).subarray(0, 1000))).toBeLessThan(
    0.4 * rms((await valuesOf(raw, "Fz")).subarray(0, 1000)),
  );
  expect((await failure(() => regressEog(calm()))).code).toBe("no-channels");
});
