import { Annotations } from "@epochal/core-spec";
import { concatSources, defineSource } from "@epochal/core-spec/plugin";
import {
  blinksOf,
  detectEyeEvents,
  fixationsOf,
  gazeQuality,
  incomingSaccade,
  saccadesOf,
  setEyeEvents,
  simulateGaze,
} from "@epochal/eyetracking";
import { coverage, failure, kappa, seededRandom } from "test-support";
import { describe, expect, test } from "vitest";
import { edited, rawOf, spans } from "../builders.js";

const METHODS = ["adaptive", "engbert-kliegl", "velocity", "dispersion"];
const screen = { pixelsPerDegree: [1, 1] };
const agreement = (raw, found, description) =>
  kappa(coverage(raw, raw.annotations, description), coverage(raw, found, description));

/** Two seconds at 500 Hz in degrees, from a function of milliseconds for each eye's x. */
function traced(eyes, options = {}) {
  const random = seededRandom(3);
  const row = (at) => Array.from({ length: 1000 }, (_, i) => at(2 * i) + 0.02 * (random() - 0.5));
  return rawOf(
    Object.fromEntries(
      Object.entries(eyes).flatMap(([eye, at]) => [
        [`xpos_${eye}`, row(at)],
        [`ypos_${eye}`, row(() => 0)],
      ]),
    ),
    options,
  );
}
const move = (time, onset, duration, size) =>
  (size * (1 - Math.cos(Math.PI * Math.max(0, Math.min(1, (time - onset) / duration))))) / 2;

describe("the default detector", () => {
  test.each([250, 500, 1000, 2000].flatMap((sfreq) => [0, 0.02, 0.1].map((noise) => [sfreq, noise])))(
    "finds every event at %d Hz with noise of %d degrees",
    async (sfreq, noise) => {
      const raw = simulateGaze({ duration: 20, sfreq, noise });
      const found = await detectEyeEvents(raw);
      for (const of of [saccadesOf, fixationsOf, blinksOf]) expect(of(found)).toHaveLength(of(raw).length);
      expect(agreement(raw, found, "saccade")).toBeGreaterThan(0.8);
      expect(agreement(raw, found, "fixation")).toBeGreaterThan(0.8);
    },
  );

  test("is not misled by dropouts and spikes", async () => {
    const random = seededRandom(1);
    const raw = await edited(simulateGaze({ duration: 20 }), ([x]) => {
      for (let i = 0; i < x.length; i += 5) x[i] += random() < 0.2 ? Number.NaN : random() < 0.1 ? 80 : 0;
    });
    const found = await detectEyeEvents(raw);
    expect([saccadesOf(found).length, blinksOf(found).length]).toEqual([
      saccadesOf(raw).length,
      blinksOf(raw).length,
    ]);
  });

  test("separates the oscillation from the saccade, and links the fixation across it", async () => {
    const found = await detectEyeEvents(
      traced({ left: (t) => move(t, 500, 40, 8.8) - move(t, 540, 16, 1.1) + move(t, 556, 14, 0.3) }),
      { screen },
    );
    const [, [, onset, duration], [, , settling]] = spans(found);
    expect(spans(found).map(([description]) => description)).toEqual([
      "fixation",
      "saccade",
      "pso",
      "fixation",
    ]);
    expect(Math.abs(onset - 500) + Math.abs(duration - 40)).toBeLessThanOrEqual(4);
    expect(settling).toBeGreaterThanOrEqual(24);
    expect(incomingSaccade(found, found.at(-1)).extras.amplitude_deg).toBeCloseTo(8.8, 0);
  });

  test("ends a catch-up saccade where the pursuit goes on", async () => {
    const [saccade, ...rest] = saccadesOf(
      await detectEyeEvents(traced({ left: (t) => 0.012 * t + move(t, 1000, 30, 4) }), { screen }),
    );
    expect(rest).toEqual([]);
    expect(saccade.duration.toNumber()).toBeLessThan(0.05);
  });
});

describe.each(METHODS)("%s", (method) => {
  test("finds and measures the events of a clean recording, without overlaps", async () => {
    const raw = simulateGaze({ duration: 30 });
    const found = await detectEyeEvents(raw, { method });
    const large = saccadesOf(found).filter(({ extras }) => extras.amplitude_deg > 0.3);
    expect(large.length / saccadesOf(raw).length).toBeGreaterThan(0.9);
    expect(large.length).toBeLessThanOrEqual(saccadesOf(raw).length);
    expect(agreement(raw, found, "saccade")).toBeGreaterThan(0.7);
    expect(blinksOf(found)).toHaveLength(blinksOf(raw).length);
    expect(
      found.items.every((item, i) => item.locked && (i === 0 || item.onset.ge(found.at(i - 1).end))),
    ).toBe(true);
    expect(fixationsOf(found)[1].extras).toMatchObject({
      eye: "left",
      source: method,
      pupil_size_au: expect.any(Number),
    });
  });

  test("counts the lid's drag as part of the blink", async () => {
    const lid = (t) => (t >= 900 && t < 1000 ? Number.NaN : move(t, 860, 60, 10) - move(t, 980, 100, 10));
    const found = await detectEyeEvents(traced({ left: lid }), { method, screen });
    expect(spans(found).map(([description]) => description)).toEqual(["fixation", "BAD_blink", "fixation"]);
    expect(found.at(1).onset.le(0.87) && found.at(1).end.ge(1.06)).toBe(true);
  });

  test("takes neither a pause in the recording nor a long loss for a blink", async () => {
    const items = [{ onset: 0.2, duration: 0.2, description: "BAD_ACQ_SKIP" }];
    const raw = traced(
      { left: (t) => (t >= 200 && t < 400 ? 0 : t >= 600 && t < 1800 ? Number.NaN : 9) },
      { items },
    );
    expect(spans(await detectEyeEvents(raw, { method, screen }))).toEqual([
      ["fixation", 0, 200],
      ["fixation", 400, 200],
      ["BAD_gaze_lost", 600, 1200],
      ["fixation", 1800, 200],
    ]);
  });

  test.each([[[1]], [[1, 2]], [[Number.NaN, Number.NaN]]])(
    "finds no saccade in the samples %j",
    async (row) => {
      expect(saccadesOf(await detectEyeEvents(rawOf({ xpos: row, ypos: row }), { method, screen }))).toEqual(
        [],
      );
    },
  );
});

test("Engbert and Kliegl's method finds microsaccades, and keeps those that both eyes make", async () => {
  const shared = (t) => move(t, 400, 16, 0.25) + move(t, 1500, 30, 4);
  const raw = traced({ left: (t) => shared(t) + move(t, 1000, 16, 0.25), right: shared });
  const flags = async (options) =>
    saccadesOf(await detectEyeEvents(raw, { method: "engbert-kliegl", screen, eye: "left", ...options })).map(
      ({ extras }) => extras.is_microsaccade,
    );
  expect(await flags({})).toEqual([true, false]);
  expect(await flags({ binocular: false })).toEqual([true, true, false]);
});

test("detected events replace the recording's own, on the clock of a cropped recording", async () => {
  const whole = simulateGaze({ duration: 10 });
  const raw = whole
    .setAnnotations(
      whole.annotations.join(new Annotations({ items: [{ onset: 5, description: "fixation" }] })),
    )
    .crop({ tmin: 2 });
  const found = await detectEyeEvents(raw);
  const { annotations } = setEyeEvents(raw, found);
  expect(spans(annotations.filter(({ locked }) => locked))).toEqual(spans(found));
  expect(spans(annotations.filter(({ locked }) => !locked))).toEqual([["fixation", 3000, 0]]);
});

test.each([
  [{}, "screen-unknown", /resolution.*size.*distance/],
  [{ screen: { resolution: [1024, 768], size: [38, 30], distance: 0.67 } }, "bad-argument", /in metres/],
  [{ screen, method: "magic" }, "bad-argument", /"adaptive", "engbert-kliegl"/],
  [{ screen, lambda: 5 }, "bad-argument", /lambda: The method adaptive takes/],
  [{ screen, smoothing: 0 }, "bad-argument", /above 0/],
  [{ screen, eye: "right" }, "bad-argument", /only of: "left"/],
  [{ screen, binocular: true }, "bad-argument", /two eyes/],
  [{ screen, signal: AbortSignal.abort() }, "aborted", /cancelled/],
])("the options %j are refused", async (options, code, message) => {
  expect(await failure(() => detectEyeEvents(traced({ left: () => 0 }), options))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test.each([
  [0, 0],
  [-1, -1],
  [-32768, 300],
  [500, 9000],
])("samples at (%d, %d) give the events that lost samples give", async (x, y) => {
  const gaze = simulateGaze({ duration: 5 });
  const marked = (marks) =>
    edited(gaze, (rows) =>
      marks.map((mark, k) => [rows[k].fill(mark, 400, 403), rows[k].fill(mark, 1000, 1700)]),
    );
  const lost = await detectEyeEvents(await marked([Number.NaN, Number.NaN]));
  expect(lost.count().get("BAD_gaze_lost")).toBe(1);
  expect((await detectEyeEvents(await marked([x, y]))).toJSON()).toEqual(lost.toJSON());
});

test("a jump away and back within a few samples does not break a fixation", async () => {
  const found = await detectEyeEvents(traced({ left: (ms) => (ms >= 1000 && ms < 1006 ? 12 : 0) }), {
    screen,
  });
  expect(spans(found)).toEqual([["fixation", 0, 2000]]);
  expect(fixationsOf(found)[0].extras.dispersion_deg).toBeLessThan(0.1);
});

test.each([
  [
    "a lid that drags the gaze down and lets it go is a blink",
    (ms) => 8 * Math.exp(-(((ms - 1000) / 25) ** 2)),
    [1, 0],
  ],
  [
    "a brief look down is two saccades",
    (ms) => 4 * (Math.tanh((ms - 950) / 10) - Math.tanh((ms - 1060) / 10)),
    [0, 2],
  ],
])("%s", async (_, down, expected) => {
  const raw = await edited(traced({ left: () => 0 }), ([, y]) =>
    y.set(y.map((noise, i) => noise + down(2 * i))),
  );
  const found = await detectEyeEvents(raw, { screen });
  expect([blinksOf(found).length, saccadesOf(found).length]).toEqual(expected);
});

test.each([
  [120, 0.3, 0.95],
  [60, 0.5, 0.85],
])("at %d Hz with noise of %d degrees, small saccades are found as steps", async (sfreq, noise, least) => {
  const raw = simulateGaze({ duration: 60, sfreq, noise });
  const [planted, found] = [saccadesOf(raw), saccadesOf(await detectEyeEvents(raw))];
  const hits = planted.filter((own) =>
    found.some(({ onset, end }) => onset.lt(own.end) && own.onset.lt(end)),
  );
  expect(hits.length / planted.length).toBeGreaterThan(least);
  expect(hits.length / found.length).toBeGreaterThan(0.95);
});

test("a long pause is never read, and the events after it keep their times", async () => {
  const gaze = simulateGaze({ duration: 2 }).setAnnotations(new Annotations());
  const pause = 500 * 86_400;
  const unread = defineSource({
    shape: [3, pause],
    read: () => Promise.reject(new Error("The pause was read.")),
  });
  const raw = gaze.with({
    data: concatSources([gaze.source, unread, gaze.source], 1),
    annotations: new Annotations({ items: [{ onset: 2, duration: 86_400, description: "BAD_ACQ_SKIP" }] }),
  });
  const once = spans(await detectEyeEvents(gaze));
  const later = once.map(([description, onset, duration]) => [description, onset + 86_402_000, duration]);
  expect(spans(await detectEyeEvents(raw))).toEqual([...once, ...later]);
  expect(await gazeQuality(raw)).toMatchObject([{ recordedDuration: 4 }]);
});
