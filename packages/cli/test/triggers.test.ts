import { readFileSync } from "node:fs";
import { Info, Raw } from "@epochal/core-spec";
import { readEpochsFif, writeRawFif } from "@epochal/io-fif";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done, epochal } from "./epochal.js";

const scratch = scratchFolder();
const input = scratch("a_raw.fif");
const pulse = (i, start) => i >= start && i < start + 10;
const CHANNELS = {
  Cz: (i) => 1e-5 * Math.sin(i),
  Idle: (i) => 0xff00 + Number(pulse(i, 200) || i === 700),
  Falling: (i) => (pulse(i, 400) ? 253 : 255),
  Aux: (i) => (pulse(i, 600) ? 9 : 0),
};
const info = new Info({
  sfreq: 100,
  chNames: Object.keys(CHANNELS),
  chTypes: ["eeg", "stim", "stim", "misc"],
});
const data = Float64Array.from({ length: 4000 }, (_, k) =>
  Object.values(CHANNELS)[Math.floor(k / 1000)](k % 1000),
);
await writeRawFif(input, new Raw({ info, data: { data, shape: [4, 1000] } }));

test.each([
  [
    "--stim-channel Idle --trigger-mask 0xff",
    [
      [200, 1],
      [700, 1],
    ],
  ],
  ["--stim-channel Idle --trigger-mask 255 --trigger-min-duration 0.02", [[200, 1]]],
  ["--trigger-polarity low --stim-channel Falling", [[400, 2]]],
  ["--stim-channel Aux", [[600, 9]]],
])("%s gives epochs and convert the same events of a FIF file", async (flags, expected) => {
  await done`epochs ${input} -o ${scratch("a-epo.fif")} --overwrite ${flags.split(" ")}`;
  const { events } = await readEpochsFif(scratch("a-epo.fif"));
  expect(events.items.map(({ sample, code }) => [sample, code])).toEqual(expected);
  await done`convert ${input} ${scratch("a.eve")} --overwrite --triggers ${flags.split(" ")}`;
  const lines = readFileSync(scratch("a.eve"), "utf8")
    .trim()
    .split("\n")
    .filter((line) => !line.startsWith("#"))
    .map((line) => line.trim().split(/\s+/).map(Number));
  expect(lines.map((line) => [line[0], line.at(-1)])).toEqual(expected);
});

test.each([
  ["1", "use --trigger-mask 255"],
  ["2", "use --trigger-polarity low"],
])("the error for the missing code %s says: %s", async (code, advice) => {
  const { stderr } = await epochal`epochs ${input} -o ${scratch("b-epo.fif")} --events ${code} --quiet`;
  expect(stderr).toContain(advice);
});

test("a flag for triggers is refused where no events are found", async () => {
  const { stderr } = await epochal`convert ${input} ${scratch("b_raw.fif")} --trigger-mask 1`;
  expect(stderr).toContain("--trigger-mask cannot be used without --triggers");
});
