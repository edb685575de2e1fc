import { Annotations, validateEyeEvents } from "@epochal/core-spec";
import {
  detectEyeEvents,
  eyeEventTable,
  incomingSaccade,
  makeEyeEvents,
  measureEyeEvents,
  pursuitsOf,
  saccadesOf,
  setEyeEvents,
  simulateGaze,
} from "@epochal/eyetracking";
import { collectNotices, failure, seededRandom } from "test-support";
import { expect, test } from "vitest";
import { rawOf, spans } from "../builders.js";

const screen = { pixelsPerDegree: [1, 1] };
const part = (time, onset, duration) => Math.max(0, Math.min(1, (time - onset) / duration));
const jump = (time, onset, size) => (size * (1 - Math.cos(Math.PI * part(time, onset, 0.03)))) / 2;

/** Four seconds of gaze in degrees, from a function of seconds that gives x and y. */
function traced(at, { sfreq = 500, noise = 0.01, ...rest } = {}) {
  const random = seededRandom(5);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const row = (axis) => Array.from({ length: 4 * sfreq }, (_, i) => at(i / sfreq)[axis] + noise * normal());
  return rawOf({ xpos: row(0), ypos: row(1) }, { sfreq, ...rest });
}

/** Still for a second, then up and to the right at 10 degrees a second with a catch-up saccade, and still from 3 s. */
const ramp = (time) => [16 * part(time, 1, 2) + jump(time, 2, 3), -12 * part(time, 1, 2)];

test.each([
  [1000, 0.01],
  [250, 0.05],
  [120, 0.1],
  [60, 0.2],
])(
  "at %d Hz with noise of %d degrees, a pursuit has its times, speed, direction and extent",
  async (sfreq, noise) => {
    const found = await detectEyeEvents(traced(ramp, { sfreq, noise }), { screen, pursuit: true });
    expect(
      spans(found)
        .map(([name]) => name)
        .filter((name) => name !== "pso"),
    ).toEqual(["fixation", "pursuit", "saccade", "pursuit", "fixation"]);
    const [first, second] = pursuitsOf(found);
    expect(Math.abs(first.onset.toNumber() - 1) + Math.abs(second.end.toNumber() - 3)).toBeLessThan(0.2);
    for (const { extras } of [first, second]) {
      expect(Math.abs(extras.speed_deg_s - 10)).toBeLessThan(1);
      expect(Math.abs(extras.amplitude_deg - 10)).toBeLessThan(1);
      expect(Math.abs(extras.angle_deg - 36.9)).toBeLessThan(3);
    }
    expect(incomingSaccade(found, second)).toBe(saccadesOf(found)[0]);
    expect(validateEyeEvents(found.toJSON())).toEqual([]);
    expect(eyeEventTable(found).row(1)).toMatchObject({
      description: "pursuit",
      speed_deg_s: first.extras.speed_deg_s,
    });
  },
);

test("a target that swings gives a pursuit for each direction", async () => {
  const found = await detectEyeEvents(
    traced((time) => [-8 * Math.cos((Math.PI * time) / 2), 0]),
    { screen, pursuit: true },
  );
  expect(pursuitsOf(found).map(({ extras }) => Math.abs(Math.round(extras.angle_deg)))).toEqual([0, 180]);
});

test("a small saccade is found amid fast pursuit, which is itself no saccade", async () => {
  const found = await detectEyeEvents(
    traced((time) => [35 * time + jump(time, 2, 1.5), 0]),
    { screen, pursuit: true },
  );
  expect(saccadesOf(found).map(({ onset }) => onset.toFixed(1))).toEqual(["2.0"]);
});

test("a short glide is pursuit only amid pursuit", async () => {
  const count = async (speed) => {
    const at = (time) => [
      speed * part(time, 0, 2) + jump(time, 2, 4) + 0.9 * part(time, 2, 1) + jump(time, 3, 4),
      0,
    ];
    return pursuitsOf(await detectEyeEvents(traced(at), { screen, pursuit: true })).length;
  };
  expect([await count(0), await count(6)]).toEqual([0, 2]);
});

test("unless pursuit is asked for it stays a fixation, with a notice", async () => {
  const run = async (raw, options) => {
    const { codes, onNotice } = collectNotices();
    return [pursuitsOf(await detectEyeEvents(raw, { ...options, onNotice })).length, ...codes];
  };
  expect(await run(traced(ramp), { screen })).toEqual([0, "gaze-drifts"]);
  for (const pursuit of [false, true])
    expect(await run(simulateGaze({ duration: 10 }), { pursuit })).toEqual([0]);
  expect((await failure(() => run(traced(ramp), { screen, minPursuitAmplitude: 2 }))).code).toBe(
    "bad-argument",
  );
});

test.each([
  [500, 0.05, []],
  [60, 0.05, ["pursuit-unsure"]],
  [500, 0.4, ["pursuit-unsure"]],
])("pursuit is called unsure only in slow or noisy gaze: %d Hz, %d°", async (sfreq, noise, expected) => {
  const { codes, onNotice } = collectNotices();
  await detectEyeEvents(simulateGaze({ duration: 5, sfreq, noise }), { pursuit: true, onNotice });
  expect(codes.filter((code) => code === "pursuit-unsure")).toEqual(expected);
});

test("a pursuit from elsewhere is checked and measured, and a block of trials of that name is left alone", async () => {
  const pursuit = { onset: 1, duration: 0.9, description: "pursuit" };
  expect((await failure(() => makeEyeEvents([{ ...pursuit, extras: { speed_deg_s: -1 } }]))).code).toBe(
    "bad-value",
  );
  const raw = traced(ramp).setAnnotations(
    new Annotations({ items: [{ ...pursuit, onset: 0, duration: 4 }] }),
  );
  const measured = await measureEyeEvents(setEyeEvents(raw, makeEyeEvents([pursuit])), { screen });
  expect(measured.annotations.items.map(({ extras }) => extras.speed_deg_s)).toEqual([
    undefined,
    expect.closeTo(10, 1),
  ]);
});
