import { simulateRecording } from "@epochal/signal";
import { renderReport } from "@epochal/viz";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import {
  averageByCondition,
  clean,
  compare,
  computeTfr,
  load,
  prepareEpochs,
  prepareReport,
  save,
} from "../src/index.js";

const scratch = scratchFolder();
const quiet = { onNotice() {} };
const raws = [1, 2, 3, 4].map((seed) => simulateRecording({ seed, duration: 40, sfreq: 100 }));
const epoching = { events: "stimulus", tmin: -1, tmax: 1, baseline: [-0.2, 0], ...quiet };

async function epochsOf(raw, cleaning = {}, more = {}) {
  const cleaned = await clean(raw, { lFreq: 1, interpolate: true, ...cleaning, ...quiet });
  return prepareEpochs(cleaned.raw, { ...epoching, ...more });
}
const usual = await Promise.all(raws.map((raw) => epochsOf(raw)));

test("the methods are the settings that the files went through, each said once and in order", async () => {
  const files = usual.map((_, i) => scratch(`sub-${i}-epo.fif`));
  for (const [i, raw] of raws.entries())
    await save(files[i], await epochsOf(raw, { notch: 30 }, { reject: { eeg: 4e-4 } }), quiet);
  const tfrs = files.map((_, i) => scratch(`sub-${i}-tfr.h5`));
  for (const [i, file] of files.entries())
    await save(
      tfrs[i],
      await computeTfr(file, { freqs: [8, 12], nCycles: (f) => f / 4, byCondition: true, ...quiet }),
      quiet,
    );
  const result = await compare(tfrs, { conditions: [0, 1], baseline: [-0.5, -0.2], mode: "ratio", ...quiet });
  await save(scratch("test.json"), result);
  const { methods, subjects } = await prepareReport([...files, scratch("test.json")], quiet);
  expect(subjects.map(({ name }) => name)).toEqual(["sub-0", "sub-1", "sub-2", "sub-3"]);
  const settings = [
    "notch at 30 Hz and a high-pass at 1 Hz",
    "splines",
    "from -1 to 1 s",
    "400 µV",
    "2 to 3 cycles",
    "-0.5 to -0.2 s (ratio)",
    "in 4 subjects",
  ];
  expect(settings.map((words) => methods.split(words).length - 1)).toEqual(settings.map(() => 1));
  const places = settings.map((words) => methods.indexOf(words));
  expect(places).toEqual(places.toSorted((a, b) => a - b));
});

test("a setting that only one recording had is not passed off as everyone's", async () => {
  const all = [...usual.slice(0, 3), await epochsOf(raws[3], { lFreq: 2 })];
  const { methods } = await prepareReport(all, quiet);
  expect(methods).toContain("high-pass at 2 Hz (zero-phase FIR) (in Recording 4).");
  expect(methods).toContain("high-pass at 1 Hz (zero-phase FIR) (in Recording 1, Recording 2, Recording 3).");
  const [group] = await averageByCondition(all, quiet);
  expect(JSON.stringify(group.info.foreign.history)).not.toContain("high-pass");
});

test("interpolated channels still count as bad, and only what is far from the others stands out", async () => {
  const many = await epochsOf(raws[0], { bads: ["T7", "T8", "F7", "F8"] });
  const one = await epochsOf(raws[1], { bads: ["Cz"] });
  const few = usual[2].drop([0, 1, 2, 3, 4, 5]);
  const { subjects } = await prepareReport([many, one, few, usual[3], usual[0]], quiet);
  expect(many.info.bads).toEqual([]);
  expect(subjects.map(({ badChannels }) => badChannels.length)).toEqual([4, 1, 0, 0, 0]);
  expect(subjects.map(({ outliers }) => Object.keys(outliers))).toEqual([
    ["badChannels"],
    [],
    ["kept"],
    [],
    [],
  ]);
  expect(subjects[2].total - subjects[2].kept).toBeGreaterThanOrEqual(6);
});

test("data that were not cleaned here get no history, and the methods say what is missing", async () => {
  const plain = await Promise.all(raws.slice(0, 2).map((raw) => prepareEpochs(raw, epoching)));
  expect(plain[0].info.foreign).toEqual({});
  expect((await prepareReport(plain, quiet)).methods).toMatch(
    /from -1 to 1 s.*\[2 recordings did not come from a cleaning/,
  );
});

test("names in the table stay text", async () => {
  const file = scratch("<b>&-epo.fif");
  await save(file, usual[0], quiet);
  const page = await renderReport(await prepareReport([file, await load(file)], quiet), quiet);
  expect([page.includes("<td>&lt;b&gt;&amp;</td>"), page.includes("<b>&")]).toEqual([true, false]);
});
