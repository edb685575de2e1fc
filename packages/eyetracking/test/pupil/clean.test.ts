import { cleanPupil } from "@epochal/eyetracking";
import { collectNotices, failure, seededRandom } from "test-support";
import { expect, test } from "vitest";
import { channel, rawOf } from "../builders.js";

const _ = Number.NaN;

test.each([60, 250, 1000])(
  "at %d Hz spikes and dropouts go, and a light reflex and a blink stay",
  async (sfreq) => {
    const random = seededRandom(2);
    const sizes = Array.from(
      { length: 6 * sfreq },
      (_, i) => 4 - Math.tanh(4 * (i / sfreq - 5)) + 0.01 * random(),
    );
    const at = (seconds) => Math.round(seconds * sfreq);
    const blinking = sizes.slice().fill(_, at(3), at(3.2));
    const pupil = blinking.with(at(0.5), 7).fill(3, at(1), at(1.03)).fill(0, at(2), at(2.05));
    const { notices, onNotice } = collectNotices();
    const raw = await cleanPupil(rawOf({ Cz: pupil, pupil }, { sfreq }), { onNotice });
    const cleaned = await channel(raw, "pupil");
    expect(cleaned.map(Number.isNaN)).toEqual(blinking.map(Number.isNaN));
    expect(Math.max(...cleaned.map((size, i) => Math.abs(size - sizes[i]) || 0))).toBeLessThan(0.02);
    expect([cleaned.slice(at(4)), await channel(raw, "Cz")]).toEqual([sizes.slice(at(4)), pupil]);
    expect(notices).toMatchObject([{ code: "pupil-cleaned", facts: { missing: at(3.2) - at(3) } }]);
  },
);

test("a pupil in every third row is filled in, and a spike in it is found", async () => {
  const pupil = Array.from({ length: 301 }, (_, i) => (i % 3 ? Number.NaN : i === 150 ? 6 : 3.5));
  expect(await channel(await cleanPupil(rawOf({ pupil }, { sfreq: 120 })), "pupil")).toEqual(
    pupil.map(() => 3.5),
  );
});

test("a size that is rounded or repeated has no spikes", async () => {
  const random = seededRandom(4);
  const updates = Array.from({ length: 250 }, () => Math.round(200 + 8 * random()));
  const pupil = updates.flatMap((size) => [size, size, size, size]);
  const { codes, onNotice } = collectNotices();
  await cleanPupil(rawOf({ pupil }), { onNotice });
  expect(codes).toEqual([]);
});

test("no line crosses a pause, a joint or an end", async () => {
  const pupil = [_, 4, _, 4, 4, _, 4, 4, _, 9, 9];
  const items = [
    { onset: 0.05, duration: 0.01, description: "BAD_ACQ_SKIP" },
    { onset: 0.09, duration: 0, description: "EDGE boundary" },
  ];
  expect(await channel(await cleanPupil(rawOf({ pupil }, { sfreq: 100, items })), "pupil")).toEqual(
    pupil.with(2, 4),
  );
});

test.each([{ maxDropoutDuration: 75 }, { spikeFactor: 0 }])("%j is refused", async (options) => {
  expect((await failure(() => cleanPupil(rawOf({ pupil: [1] }), options))).place.field).toBe(
    Object.keys(options)[0],
  );
});
