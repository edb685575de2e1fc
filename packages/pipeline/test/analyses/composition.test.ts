import { memoryOutput } from "@epochal/core-spec";
import { describeCount } from "@epochal/core-spec/analysis";
import { computeTfr, load, plot, prepareEpochs, save } from "@epochal/pipeline";
import { applyBaseline, combineAverages, grandAverage, simulateRecording } from "@epochal/signal";
import { psdWelch } from "@epochal/tfr";
import { describe, expect, test } from "vitest";

const quiet = { onNotice() {} };
const raw = simulateRecording({ duration: 40 }).pick(["Cz", "Pz"]);
const epochs = await prepareEpochs(raw, { events: "stimulus", tmin: -0.5, tmax: 1, ...quiet });

describe.each([
  ["x-ave.fif", (trials) => trials.average()],
  ["x-tfr.h5", (trials) => computeTfr(trials, { freqs: [10, 20], nCycles: 3, decim: 8, ...quiet })],
  ["x-psd.h5", async (trials) => (await psdWelch(trials, quiet)).average()],
])("an average for %s", async (name, averageOf) => {
  const named = async (rows, comment) => (await averageOf(epochs.select(rows))).with({ comment });
  const [a, b] = [await named([0, 1, 2], "a"), await named([3, 4], "b")];
  const difference = combineAverages([a, b], { weights: [1, -1] });

  test("counts its trials, and a difference those of each side, apart from nave", () => {
    expect(describeCount(a)).toBe("n = 3 trials");
    expect(describeCount(combineAverages([a, b]))).toBe("n = 5 trials");
    expect([difference.nave, describeCount(difference)]).toEqual([1.2, "n = 3 and 2 trials"]);
    expect(difference.composition).toMatchObject({
      operation: "difference",
      parts: [
        { condition: "a", weight: 1 },
        { condition: "b", weight: -1 },
      ],
    });
  });

  test("keeps its name and its kind in a grand average, which counts subjects", () => {
    expect(grandAverage([difference, difference]).composition).toMatchObject({
      operation: "difference",
      condition: "a - b",
      count: 2,
      unit: "subjects",
    });
    expect(grandAverage([a, b]).composition.condition).toBe("");
  });

  test("comes back from its file with what it is", async () => {
    const output = memoryOutput(name);
    await save(output, difference, quiet);
    const read = await load(await output.open(), quiet);
    expect([read.comment, read.composition]).toEqual(["a - b", difference.composition]);
  });

  test("has the hash that it had without a composition, and forgets that with a new nave", async () => {
    expect(await a.contentHash()).toBe(await a.with({ composition: null }).contentHash());
    expect(a.with({ nave: 9 }).composition).toBeNull();
  });
});

test("a difference of power is drawn as it is, and takes no ratio to a baseline", async () => {
  const settings = { freqs: [10, 20], nCycles: 3, decim: 8, ...quiet };
  const [a, b] = await Promise.all(["left", "right"].map((tag) => computeTfr(epochs.select(tag), settings)));
  expect((await plot("tfr", a, quiet)).toSvg()).toContain("ratio");
  const svg = (await plot("tfr", a.subtract(b), quiet)).toSvg();
  expect(svg).toContain("µV²");
  expect(svg).not.toContain("ratio");
  expect(() => applyBaseline(a.subtract(b), { mode: "logratio" })).toThrow(/varies around 0/);
});
