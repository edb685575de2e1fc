import { applyIca, fitIca, icaSources } from "@epochal/clean";
import { applyFunction, setEegReference } from "@epochal/signal";
import { rowsOf } from "@epochal/signal/kernel";
import { expect, test } from "vitest";
import { mixture } from "./mixtures.js";

const chTypes = ["eeg", "eeg", "eeg", "eeg", "eeg", "mag", "mag", "eog"];
const raw = mixture({ channels: 8, chTypes }).raw.setBads(["E1"]);
const ica = await fitIca(raw);
const rowsIn = async (value) => rowsOf(await value.getData());
const peakOf = (row) => Math.max(...row.map(Math.abs));

async function noticesOf(value, decomposition) {
  const notices = [];
  await applyIca(value, decomposition, { exclude: [0], onNotice: (notice) => notices.push(notice) });
  return notices.map(({ code, facts }) => ({ code, ...facts }));
}

test("removing no component changes nothing", async () => {
  expect(await (await applyIca(raw, ica)).equals(raw)).toBe(true);
});

test("removing a component zeroes its source, and leaves other sources, bad channels and other types alone", async () => {
  const cleaned = await applyIca(raw, ica.with({ exclude: [1] }), { exclude: [3] });
  const [before, after] = [
    await rowsIn(await icaSources(raw, ica)),
    await rowsIn(await icaSources(cleaned, ica)),
  ];
  for (const [i, row] of after.entries())
    expect(peakOf([1, 3].includes(i) ? row : row.map((value, t) => value - before[i][t]))).toBeLessThan(1e-9);
  expect(await cleaned.pick(["E1", "E7"]).equals(raw.pick(["E1", "E7"]))).toBe(true);
});

test("include keeps only the components that it names", async () => {
  const kept = await applyIca(raw, ica.with({ exclude: [0] }), { include: [0, 1, 2, 3] });
  expect(await kept.equals(await applyIca(raw, ica, { exclude: [4, 5] }))).toBe(true);
});

test("channels are matched by name", async () => {
  const turned = await applyIca(raw.reorderChannels(raw.chNames.toReversed()), ica, { exclude: [0] });
  expect(await turned.reorderChannels(raw.chNames).equals(await applyIca(raw, ica, { exclude: [0] }))).toBe(
    true,
  );
});

test("another reference gives a notice, also when both were set afterwards", async () => {
  const [average, single] = [setEegReference(raw), setEegReference(raw, { refChannels: "E2" })];
  const fitted = await fitIca(average);
  const code = "ica-other-reference";
  expect(await noticesOf(raw, ica)).toEqual([]);
  expect(await noticesOf(average, fitted)).toEqual([]);
  expect(await noticesOf(average, ica)).toMatchObject([{ code, given: "the average reference" }]);
  expect(await noticesOf(single, fitted)).toEqual([
    { code, fitted: "the average reference", given: "the reference E2" },
  ]);
});

test("offsets and rounding do not look like another reference", async () => {
  const shifted = await applyFunction(raw, (row) => row.map((value) => value + 0.05 * Math.sign(row[0])));
  expect(await noticesOf(shifted, ica)).toEqual([]);
  const rounded = await applyFunction(setEegReference(raw), (row) =>
    row.map((value) => Math.round(value / 1e-7) * 1e-7),
  );
  const eeg = rounded.pick("eeg");
  expect(await noticesOf(eeg, await fitIca(eeg, { nComponents: 3 }))).toEqual([]);
});

test("a good channel that the decomposition lacks gives a notice", async () => {
  expect(await noticesOf(raw.setBads([]), ica)).toEqual([{ code: "ica-channels-left", channels: ["E1"] }]);
});

test("a decomposition of other channels, and a component that it lacks, are refused", async () => {
  await expect(applyIca(raw.pick("eeg"), ica)).rejects.toThrow('the data lack: "E5", "E6"');
  await expect(applyIca(raw.setBads(["E0"]), ica)).rejects.toThrow('are marked as bad: "E0"');
  await expect(applyIca(raw, ica, { exclude: [6] })).rejects.toThrow("no component 6: they go from 0 to 5");
});
