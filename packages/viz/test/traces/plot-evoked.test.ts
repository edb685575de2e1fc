import { plotCompareEvokeds, plotEvoked } from "@epochal/viz";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { criticalT } from "../../src/traces/confidence.js";
import { axisOf, livesOf, ofClass, pointsOf, textsOf } from "../reading.js";
import { epochsOf, evokedOf, megInfo } from "../samples.js";

const peaked = evokedOf((name, time) => (name === "Left" && time === 0.3 ? 6 : 0));
const seriesOf = (figure) =>
  livesOf(figure, "points")[0].series.map(({ name, ys }) => [name, +ys[0].toFixed(3)]);

test.each([
  [plotEvoked, {}, Math.min],
  [plotCompareEvokeds, {}, Math.min],
  [plotCompareEvokeds, { invertY: true }, Math.max],
])("the peak is at its time and size (%#)", async (plot, options, outermost) => {
  const figure = await plot(peaked, { picks: "Left", ...options });
  const points = pointsOf(ofClass(figure, "trace")[0]);
  const [x, y] = points.find(([, at]) => at === outermost(...points.map((point) => point[1])));
  expect(axisOf(figure, "x").invert(x)).toBeCloseTo(0.3);
  expect(axisOf(figure, "y").invert(y)).toBeCloseTo(6);
});

test("each type has its unit, which the caller can change", async () => {
  const evoked = evokedOf(() => 1e-6, { info: megInfo() });
  const figure = await plotEvoked(evoked);
  expect(figure.panels.map((panel) => seriesOf(panel)[0][1])).toEqual([1000, 10]);
  expect(textsOf(figure)).toEqual(expect.arrayContaining(["Amplitude (fT)", "Amplitude (fT/cm)"]));
  const changed = await plotEvoked(evoked, { scalings: { mag: 1e12, grad: 1e12 }, units: { grad: "pT/m" } });
  expect(changed.panels.map((panel) => seriesOf(panel)[0][1])).toEqual([1, 1]);
  expect(textsOf(changed)).toEqual(expect.arrayContaining(["Amplitude (pT)", "Amplitude (pT/m)"]));
});

test("epochs are compared by their events, with a band unless channels combine by GFP", async () => {
  const epochs = epochsOf((epoch) => epoch);
  const figure = await plotCompareEvokeds(epochs, { picks: "Cz" });
  expect(seriesOf(figure)).toEqual([
    ["a (n = 3)", 2],
    ["b (n = 3)", 3],
  ]);
  expect(ofClass(figure, "band")).toHaveLength(2);
  expect(ofClass(await plotCompareEvokeds(epochs), "band")).toHaveLength(0);
});

test("averages are matched by channel name, without those that are bad in any", async () => {
  const evoked = evokedOf((name) => ({ Cz: 1, Left: 3, Right: 100 })[name] ?? Number.NaN);
  const other = evoked.reorderChannels(evoked.chNames.toReversed()).setBads(["Right"]);
  expect(seriesOf(await plotCompareEvokeds({ type: [evoked, other] }, { combine: "mean" }))).toEqual([
    ["type (n = 2)", 2],
  ]);
  expect(
    (await failure(() => plotCompareEvokeds({ a: [evoked, evoked.crop({ tmin: 0 })] }))).message,
  ).toContain("differ in their times");
});

test.each([
  [0.95, 1, 12.7062],
  [0.95, 2, 4.3027],
  [0.99, 7, 3.4995],
  [0.9, 30, 1.6973],
  [0.95, 1000, 1.9623],
])("Student's t for %d with %d degrees of freedom is the table's %d", (level, df, expected) => {
  expect(criticalT(level, df)).toBeCloseTo(expected, 4);
});

test("the panels of several types are stacked, unless `columns` sets them side by side", async () => {
  const evoked = evokedOf((_, time) => time, { info: megInfo() });
  const [stacked, beside] = [await plotEvoked(evoked), await plotEvoked(evoked, { columns: 2 })];
  const rowsIn = (figure) => new Set(ofClass(figure, "plot").map(({ top }) => top)).size;
  expect([rowsIn(stacked), rowsIn(beside)]).toEqual([2, 1]);
});
