import { blinksOf, detectEyeEvents, readGaze } from "@epochal/eyetracking";
import { corpusPath, seededRandom } from "test-support";
import { expect, test } from "vitest";
import { kappasOf, readCodedTrials } from "../../../../tools/test-support/coded-gaze.js";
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
