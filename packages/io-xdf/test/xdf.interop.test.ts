import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { scratchFolder, seededRandom } from "test-support";
import { test } from "vitest";
import { expectAsPyxdf } from "./against-pyxdf.js";
import { amplifier, markers, times, xdfFile } from "./build-file.js";

const scratch = scratchFolder();

test("clock offsets, resets, jitter and gaps are corrected as by pyxdf", async () => {
  const random = seededRandom(4);
  const measured = (clock, all) =>
    Array.from(all, (time, i) => [
      clock(time),
      time - clock(time) + 4e-4 * random() + (i % 9 === 4 ? 0.03 : 0),
    ]);
  const other = (time) => 900 + time * 0.99993;
  const every = times(30, (i) => 1 + 5 * i);
  const cues = markers(
    times(40, (i) => other(1.3 + 3.41 * i)),
    times(40, (i) => i),
    { offsets: measured(other, every) },
  );
  const steady = (time) => 40 + time * 1.00004;
  const reset = (time) => (time < 70 ? 6000 + time : time - 75);
  const amplifiers = {
    "jitter.xdf": { timeOf: (row) => steady(row / 200.016), offsets: measured(steady, every) },
    "omitted.xdfz": { timeOf: (row) => row / 200, format: "int16", omits: (row) => row % 10 > 0 },
    "reset.xdf": {
      timeOf: (row) => reset(row / 200.01 + (row < 12_000 ? 0 : 20)),
      offsets: measured(
        reset,
        every.filter((time) => time < 60 || time > 80),
      ),
    },
  };
  const files = Object.entries(amplifiers).map(([name, fields]) => {
    const bytes = xdfFile([amplifier(28_000, 200, { jitter: 0.002, ...fields }), cues]);
    writeFileSync(scratch(name), name.endsWith("z") ? gzipSync(bytes) : bytes);
    return scratch(name);
  });
  await expectAsPyxdf(files);
});
