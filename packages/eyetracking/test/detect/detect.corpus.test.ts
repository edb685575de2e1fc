import { blinksOf, detectEyeEvents, readGaze } from "@epochal/eyetracking";
import { collectNotices, corpusPath, coverage, seededRandom } from "test-support";
import { expect, test } from "vitest";
import { hitsOf, kappasOf, readCodedTrials, thinned } from "../../../../tools/test-support/coded-gaze.js";
import { edited } from "../builders.js";

const random = seededRandom(1);
const CHANGES = {
  "as recorded": (value) => value,
  "with noise of up to 0.1 degrees added": (value) => value + 6 * (random() - 0.5),
  "with lost samples written as -32768": (value) => value || -32768,
  "with one sample in 20 lost": (value) => (random() < 0.025 ? Number.NaN : value),
};

test.each(Object.keys(CHANGES))(
  "the default detector agrees with both coders on the trials %s",
  async (name) => {
    const trials = await readCodedTrials();
    const found = [];
    for (const { raw } of trials) {
      found.push(
        await detectEyeEvents(
          await edited(raw, (rows) => rows.map((row) => row.set(row.map(CHANGES[name])))),
        ),
      );
    }
    expect(Math.min(...kappasOf(trials, found, "saccade"))).toBeGreaterThan(0.85);
    expect(Math.min(...kappasOf(trials, found, "fixation"))).toBeGreaterThan(0.8);
  },
);

test("both eyes get each blink, also where the tracker kept one pupil", async () => {
  const raw = await readGaze(corpusPath("eyelink/test_eyelink.asc"));
  const found = await detectEyeEvents(raw);
  const counts = (events) => ["left", "right"].map((eye) => blinksOf(events, { eye }).length);
  expect([counts(raw), counts(found)]).toEqual([
    [14, 12],
    [14, 14],
  ]);
});

const detectAll = (raws, options) =>
  Promise.all(raws.map(async (raw) => detectEyeEvents(await raw, options)));
const rawsOf = (trials) => trials.map(({ raw }) => raw);

test.each([
  [120, 0.3, 0.85],
  [60, 0.5, 0.7],
])(
  "at %d Hz with %d degrees of noise, %d of the saccades are found and nine in ten are true",
  async (sfreq, noise, least) => {
    const trials = await readCodedTrials();
    for (let seed = 1; seed <= 5; seed++) {
      const found = await detectAll(trials.map(({ raw }, k) => thinned(raw, sfreq, noise, 10 * seed + k)));
      for (const { recall, precision } of hitsOf(trials, found)) {
        expect(recall).toBeGreaterThan(least);
        expect(precision).toBeGreaterThan(0.9);
      }
    }
  },
);

test("with video and moving dots, pursuit, fixations and saccades agree with both coders", async () => {
  const trials = await readCodedTrials("pursuit");
  const found = await detectAll(rawsOf(trials), { pursuit: true });
  for (const [kind, least] of Object.entries({ pursuit: 0.55, fixation: 0.55, saccade: 0.8 }))
    expect(Math.min(...kappasOf(trials, found, kind)), kind).toBeGreaterThan(least);
});

test("still images get next to no pursuit, and no notice of drift", async () => {
  const [trials, { codes, onNotice }] = [await readCodedTrials(), collectNotices()];
  const found = await detectAll(rawsOf(trials), { pursuit: true });
  const covered = trials.flatMap(({ raw }, k) => coverage(raw, found[k], "pursuit"));
  expect(covered.filter(Boolean).length / covered.length).toBeLessThan(0.02);
  await detectAll(rawsOf(trials), { onNotice });
  expect(codes).not.toContain("gaze-drifts");
});
