import { readFileSync } from "node:fs";
import { readEpochsFif, readEvokedsFif, readIcaFif } from "@epochal/io-fif";
import { scratchFolder } from "test-support";
import { beforeAll, expect, test, vi } from "vitest";
import { done } from "../../packages/cli/test/epochal.js";

const scratch = scratchFolder();
const inScratch = (line) => line.split(" ").map((word) => (/\.[a-z]+$/.test(word) ? scratch(word) : word));
let printed = "";

beforeAll(async () => {
  vi.spyOn(process, "argv", "get").mockReturnValue(["node", "simulate.js", scratch()]);
  await import("../eye-eeg/simulate.js");
  const script = readFileSync(new URL("../eye-eeg/run.sh", import.meta.url), "utf8");
  for (const [, line] of script.matchAll(/^epochal (.*)/gm))
    printed += (await done`${inScratch(line)}`).stdout;
});

test("the clocks are recovered on both sides of the pause", () => {
  const offsets = [...printed.matchAll(/Offset: (\S+)/g)].map(([, seconds]) => Number(seconds));
  expect(offsets).toEqual([expect.closeTo(4.321, 2), expect.closeTo(4.321 - 12.336, 2)]);
  expect(Math.abs(/Drift: (\S+) ppm/.exec(printed)[1] - 150)).toBeLessThan(15);
  expect(Number(/Residual error: (\S+) ms/.exec(printed)[1])).toBeLessThan(1.5);
});

test("the tracker points out both dipoles and the spike potential, and only the four ocular components go", async () => {
  const { exclude, components } = await readIcaFif(scratch("eyes-ica.fif"));
  expect(exclude).toHaveLength(4);
  expect(
    exclude.filter((index) => /in saccades/.test(components[index].reason)).length,
  ).toBeGreaterThanOrEqual(3);
});

test("the coefficients are the planted response, and the forehead is free of the eyes", async () => {
  const [intercept, slope] = await readEvokedsFif(scratch("terms-ave.fif"));
  const microvolts = async (term, picks, tmin, tmax = tmin + 0.004) =>
    [...(await term.getData({ picks, tmin, tmax })).data].map((volts) => 1e6 * volts);
  expect(await microvolts(intercept, "Oz", 0.088)).toEqual([expect.closeTo(4, 0)]);
  const bell = (time, latency, width) => Math.exp(-(((time - latency) / width) ** 2));
  // At a usual amplitude of 4 degrees. The noise of the brain leaves about 0.2 µV in each sample.
  const [levels, slopes] = [
    await microvolts(intercept, "Oz", -0.2, 0.7),
    await microvolts(slope, "Oz", -0.2, 0.7),
  ];
  const misses = levels.map((level, i) => {
    const time = i / 250 - 0.2;
    return level + 4 * slopes[i] - 6 * bell(time, 0.09, 0.025) + 3 * bell(time, 0.4, 0.08);
  });
  expect(Math.hypot(...misses) / Math.sqrt(misses.length)).toBeLessThan(0.3);
  expect(Math.abs((await microvolts(slope, "Oz", 0.088))[0] / 0.5 - 1)).toBeLessThan(0.15);
  expect(Math.max(...(await microvolts(intercept, ["Fp1", "F7"], -0.2, 0.7)).map(Math.abs))).toBeLessThan(
    1.5,
  );
});

test("epochs can be chosen by the incoming saccade, and the table of gaze has it", async () => {
  const query = "saccade_amplitude_deg > 2";
  await done`${inScratch("epochs joined_raw.fif -o large-epo.fif --events fixation --picks eeg --where")} ${query}`;
  const amplitudes = (await readEpochsFif(scratch("large-epo.fif"))).metadata.column("saccade_amplitude_deg");
  expect(amplitudes.length).toBeGreaterThan(200);
  expect(Math.min(...amplitudes)).toBeGreaterThan(2);

  await done`${inScratch("gaze joined_raw.fif -o events.tsv")}`;
  const [head, ...rows] = readFileSync(scratch("events.tsv"), "utf8")
    .split("\n")
    .map((line) => line.split("\t"));
  const cell = (row, name) => row[head.indexOf(name)];
  const at = rows.findIndex((row, i) => row.includes("fixation") && rows[i - 1]?.includes("saccade"));
  expect(Number(cell(rows[at], "saccade_amplitude_deg"))).toBe(Number(cell(rows[at - 1], "amplitude_deg")));
  expect(Number(cell(rows[at], "saccade_amplitude_deg"))).toBeGreaterThan(0.5);
});
