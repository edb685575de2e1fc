import { readFileSync } from "node:fs";
import { readIcaFif, writeRawFif } from "@epochal/io-fif";
import { applyFunction, simulateRecording } from "@epochal/signal";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done, epochal, factsOf } from "../epochal.js";

const scratch = scratchFolder();
const input = scratch("a_raw.fif");
const simulated = simulateRecording({ duration: 60, sfreq: 128 });
const array = await simulated.getData();
for (const [channel, name] of simulated.chNames.entries()) {
  const height = name.startsWith("Fp") ? 2e-4 : name.startsWith("F") ? 6e-5 : 0;
  for (let t = 0; t < simulated.nTimes; t++)
    array.data[channel * simulated.nTimes + t] += height * Math.exp(-((((t % 500) - 250) / 10) ** 2));
}
const raw = simulated.with({ data: array });
await writeRawFif(input, raw);
const quick = "--filter 1: --n-components 8 --overwrite".split(" ");

test("ica names the blinks with their evidence, marks them, and draws them", async () => {
  const { stdout, stderr } =
    await done`ica ${input} -o ${scratch("a-ica.fif")} --plot ${scratch("a.svg")} ${quick}`;
  const [, index] = /^Component (\d) \(eye, to remove\): It follows/m.exec(stdout);
  expect([(await readIcaFif(scratch("a-ica.fif"))).exclude, stderr]).toEqual([[Number(index)], ""]);
  expect(readFileSync(scratch("a.svg"), "utf8")).toContain("eye: remove");
  await done`convert ${scratch("a-ica.fif")} ${scratch("a.json")}`;
  expect(await factsOf(scratch("a.json"))).toMatchObject({
    type: "ica",
    n_components: 8,
    exclude: [Number(index)],
  });
});

test.each([
  ["none", []],
  ["5,2", [2, 5]],
])("--exclude %s takes the place of the automatic choice, also on epochs", async (text, exclude) => {
  await done`ica ${input} -o ${scratch("b-ica.fif")} --events stimulus --exclude ${text} ${quick}`;
  expect((await readIcaFif(scratch("b-ica.fif"))).exclude).toEqual(exclude);
});

test("data without a high-pass are fitted as they are, and a notice names the flag", async () => {
  const { stderr } = await done`ica ${input} -o ${scratch("c-ica.fif")} --n-components 4`;
  expect(stderr).toMatch(/no high-pass.*--filter.*\[ica-no-highpass\]/);
  expect((await readIcaFif(scratch("c-ica.fif"))).info.highpass).toBe(0);
});

test("components without positions are drawn once a montage gives them", async () => {
  await writeRawFif(scratch("bare_raw.fif"), raw.with({ info: raw.info.withMontage(null) }));
  await done`ica ${scratch("bare_raw.fif")} -o ${scratch("bare-ica.fif")} ${quick}`;
  const refused = await epochal`plot components ${scratch("bare-ica.fif")} -o ${scratch("bare.svg")}`;
  expect(refused.stderr).toMatch(/^error: [^\n]*positions[^\n]*--montage[^\n]*\n$/);
  await done`plot components ${scratch("bare-ica.fif")} -o ${scratch("bare.svg")} --montage 10-10`;
});

test.each([
  ["short", () => raw.crop({ tmax: 0.5 }), /too few for \d+ components/],
  ["bad", () => raw.setBads(raw.chNames), /two good channels/],
  [
    "nan",
    () => applyFunction(raw, (row) => row.with(256, Number.NaN)),
    /"Fp1" has a missing or infinite value at 2 s/,
  ],
])("bad input gets one line: %s", async (name, make, message) => {
  await writeRawFif(scratch(`${name}_raw.fif`), await make());
  const { code, stderr } = await epochal`ica ${scratch(`${name}_raw.fif`)} -o ${scratch("x-ica.fif")}`;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: [^\n]+\n$/)]);
  expect(stderr).toMatch(message);
});
