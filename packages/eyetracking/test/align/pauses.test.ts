import { addEyeData, alignToEeg, fixationsOf, readGaze } from "@epochal/eyetracking";
import { collectNotices, failure, seededRandom } from "test-support";
import { expect, test } from "vitest";
import { channel, rawOf } from "../builders.js";

const [RATE, DRIFT] = [100, 6e-5];

/** `pauses` are [from, to] on the tracker's clock. The EEG starts 3 s before the tracker and leaves them out. */
function session(pauses, { count = 300, codes = 1, jitter = 1, missed = 0, seed = 1, marked = true } = {}) {
  const random = seededRandom(seed);
  let time = 0;
  const all = Array.from({ length: count }, () => {
    time += 1 + jitter * random();
    return { time, code: 1 + Math.floor(codes * random()) };
  });
  const before = (at) => pauses.reduce((sum, [from, to]) => sum + Math.max(0, Math.min(at, to) - from), 0);
  const toEeg = (at) => 3 + (1 + DRIFT) * (at - before(at));
  const onSample = (at) => Math.round(RATE * toEeg(at)) / RATE;
  const isRecorded = (at) => !pauses.some(([from, to]) => at >= from && at < to);
  const kept = () => all.filter(() => random() >= missed);
  const items = marked
    ? pauses.map(([from]) => ({ onset: onSample(from), description: "New Segment/" }))
    : [];
  const length = Math.ceil(RATE * (time + 1));
  return {
    toEeg,
    isRecorded,
    eeg: rawOf({ Cz: new Array(Math.ceil(RATE * toEeg(time + 1))).fill(0) }, { sfreq: RATE, items }),
    // Its channel tells the time, and a fixation starts every second.
    eye: rawOf(
      { xpos_left: Array.from({ length }, (_, i) => i / RATE) },
      {
        sfreq: RATE,
        items: Array.from({ length: Math.floor(time) }, (_, onset) => ({
          onset,
          duration: 0.8,
          description: "fixation",
          extras: { x_px: onset },
        })),
      },
    ),
    triggers: {
      eyeTriggers: kept(),
      eegTriggers: kept().flatMap(({ time, code }) =>
        isRecorded(time) ? { code, time: onSample(time) } : [],
      ),
    },
  };
}

/** Aligns, checks every sample and fixation that is placed, and returns the seconds that are not. */
async function lostSeconds({ eeg, eye, triggers, toEeg, isRecorded }) {
  const { codes, onNotice } = collectNotices();
  const both = addEyeData(eeg, eye, await alignToEeg(eye, eeg, { ...triggers, pauses: true, onNotice }));
  const told = [...(await channel(both, "xpos_left"))];
  const isRight = (time, at) =>
    Math.abs(toEeg(time) - at) < 1 / RATE && (isRecorded(time - 0.011) || isRecorded(time + 0.011));
  expect(told.filter((time, i) => !Number.isNaN(time) && !isRight(time, i / RATE))).toEqual([]);
  const fixations = fixationsOf(both);
  expect(fixations.filter(({ onset, extras }) => !isRight(extras.x_px, onset.toNumber()))).toEqual([]);
  const lost = told.slice(3 * RATE + 1, -3).filter(Number.isNaN).length / RATE;
  expect(fixations.length).toBeGreaterThan(eeg.duration.toNumber() - lost - 30);
  expect(codes.includes("alignment-incomplete") || lost === 0).toBe(true);
  return lost;
}

const MANY = Array.from({ length: 9 }, (_, i) => [45 * (i + 1) + 0.3, 45 * (i + 1) + 2.77 + i]);

test.each([1, 2, 3, 4, 5, 6])(
  "between nine marked pauses each sample gets the gaze of its time, seed %d",
  async (seed) => {
    expect(
      await lostSeconds(session(MANY, { seed, codes: seed % 2 ? 1 : 4, missed: seed > 3 ? 0.05 : 0 })),
    ).toBe(0);
  },
);

test.each([1, 2, 3, 4])(
  "around a pause that nothing marks, the time between two triggers gets no gaze, seed %d",
  async (seed) => {
    const lost = await lostSeconds(session([[200.3, 217.6]], { seed, marked: false }));
    expect(lost).toBeGreaterThan(0);
    expect(lost).toBeLessThan(7);
  },
);

test("a loss of 60 ms counts as a pause", async () => {
  expect(await lostSeconds(session([[100.3, 100.36]]))).toBe(0);
});

test("evenly spaced triggers are told apart by their codes", async () => {
  expect(await lostSeconds(session([[100.3, 120.3]], { jitter: 0, codes: 2 }))).toBe(0);
});

test("evenly spaced triggers of one code are refused", async () => {
  const { eye, eeg, triggers } = session([[100.3, 120.6]], { jitter: 0 });
  const error = await failure(() => alignToEeg(eye, eeg, { ...triggers, pauses: true }));
  expect(error.code).toBe("alignment-ambiguous");
});

test.each([true, false])("a last part with too few triggers gets no gaze, marked: %s", async (marked) => {
  const paused = session([[100.3, 439]], { marked });
  const late = paused.triggers.eegTriggers.filter(({ time }) => time > paused.toEeg(439));
  paused.triggers.eegTriggers = paused.triggers.eegTriggers.filter(
    (trigger) => !late.slice(3).includes(trigger),
  );
  expect(await lostSeconds(paused)).toBeGreaterThan(3);
});

test.each([1, 2, 3])(
  "without a pause there is one part, though triggers are missed, seed %d",
  async (seed) => {
    const { eye, eeg, triggers } = session([], { seed, missed: 0.25 });
    expect((await alignToEeg(eye, eeg, { ...triggers, pauses: true })).parts).toHaveLength(1);
  },
);

test.each([2, 3, 4])("unrelated sessions are not pieced together from chance runs, seed %d", async (seed) => {
  const { eye, eeg, triggers } = session([]);
  const { eegTriggers } = session([], { seed }).triggers;
  const error = await failure(() => alignToEeg(eye, eeg, { ...triggers, eegTriggers, pauses: true }));
  expect(error.code).toBe("alignment-failed");
});

test("triggers that were logged before the first sample of gaze count", async () => {
  const messages = [1000, 2300, 2900].map((stamp, i) => `MSG ${stamp} SYNC ${i + 1}`);
  const block = [
    "START 5000 LEFT SAMPLES",
    "SAMPLES GAZE LEFT RATE 500",
    "5000 1 2 900 ...",
    "5002 1 2 900 ...",
    "END 5003",
    "",
  ];
  const eye = await readGaze(Buffer.from([...messages, ...block].join("\n")), { onNotice() {} });
  const items = [0.5, 1.8, 2.4].map((onset, i) => ({ onset, description: `Stimulus/S  ${i + 1}` }));
  const eeg = rawOf({ Cz: new Array(600).fill(0) }, { sfreq: 100, items });
  for (const options of [{}, { eyeTriggers: /SYNC (\d+)/, pauses: true }])
    expect((await alignToEeg(eye, eeg, options)).offset).toBeCloseTo(4.5, 9);
});
