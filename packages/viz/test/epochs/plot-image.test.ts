import { plotDropLog, plotEpochsImage } from "@epochal/viz";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { axisOf, hueOf, limitsOf, livesOf, ofClass, pictureOf, pointsOf, textsOf } from "../reading.js";
import { epochsOf, megInfo, REACTION_TIMES } from "../samples.js";

const responses = epochsOf((epoch, _, time) => (time === REACTION_TIMES[epoch] ? 10 : 0));
const numbered = epochsOf((epoch) => epoch);
const firstColumn = async (...given) =>
  [...livesOf(await plotEpochsImage(...given), "raster")[0].values]
    .filter((_, i) => i % 81 === 0)
    .map((value) => +value.toFixed(3));

test("epochs rise from the bottom, sorted by the overlay, which runs through their responses", async () => {
  const figure = await plotEpochsImage(responses, { picks: "Cz", overlayTimes: "rt", evoked: false });
  const [x, y, color] = [axisOf(figure, "x"), axisOf(figure, "y"), await pictureOf(figure)];
  const overlay = pointsOf(ofClass(figure, "overlay")[0]).map(([px, py]) => [
    +x.invert(px).toFixed(2),
    Math.round(y.invert(py)),
  ]);
  expect(overlay).toEqual([
    [0.1, 1],
    [0.2, 2],
    [0.3, 3],
    [0.4, 4],
    [0.5, 5],
  ]);
  for (const [time, row] of overlay)
    expect([time, time + 0.02].map((at) => hueOf(color(x(at), y(row + 0.3))))).toEqual(["red", "pale"]);
  expect(y(1)).toBeGreaterThan(y(6));
});

test.each([
  [
    [5, 4, 3, 2, 1, 0],
    [5, 4, 3, 2, 1, 0],
  ],
  ["rt", [1, 3, 4, 0, 2, 5]],
  [(times, rows) => rows.map((row) => Math.round(row[times.length - 1] + 1) % 6), [1, 2, 3, 4, 5, 0]],
])("the order %s gives %j", async (order, expected) => {
  expect(await firstColumn(numbered, { picks: "Cz", order })).toEqual(expected);
});

test.each([
  ["mean", 4],
  ["median", 3],
  ["std", 2.944],
  ["gfp", 2.944],
  ["rms", 4.967],
  [(values) => Math.max(...values), 8],
])("channels combine by %s, without the dead one", async (combine, expected) => {
  const epochs = epochsOf((_, name) => ({ Cz: 1, Left: 3, Right: 8 })[name] ?? Number.NaN, { count: 1 });
  expect(await firstColumn(epochs, { picks: ["Cz", "Left", "Right", "Back"], combine })).toEqual([expected]);
});

test("smoothing spreads across epochs and not across time", async () => {
  const epochs = epochsOf((epoch, _, time) => (epoch === 10 && time === -0.2 ? 1 : 0), { count: 21 });
  expect((await firstColumn(epochs, { picks: "Cz", sigma: 1 })).slice(8, 13)).toEqual([
    0.054, 0.242, 0.399, 0.242, 0.054,
  ]);
  const { values } = livesOf(await plotEpochsImage(epochs, { picks: "Cz", sigma: 1 }), "raster")[0];
  expect(values.filter((value, i) => i % 81 > 0 && value !== 0)).toHaveLength(0);
});

test("the band below is the mean's 95% interval", async () => {
  const figure = await plotEpochsImage(numbered, { picks: "Cz", height: 500 });
  const ys = pointsOf(ofClass(figure, "band")[0]).map(([, y]) => axisOf(figure, "y", { index: 1 }).invert(y));
  const half = (2.570582 * Math.sqrt(3.5)) / Math.sqrt(6);
  expect(Math.min(...ys)).toBeCloseTo(2.5 - half, 2);
  expect(Math.max(...ys)).toBeCloseTo(2.5 + half, 2);
});

test("there is a panel per type, group or name, and limits are equal within a type", async () => {
  const epochs = epochsOf((_, name) => (name.startsWith("Left") ? 2e-7 : 1e-7), { info: megInfo() });
  const rounded = (figure) => limitsOf(figure).map((limits) => limits.map(Math.round));
  expect((await plotEpochsImage(epochs)).panels).toHaveLength(2);
  expect(rounded(await plotEpochsImage(epochs, { picks: ["Cz1", "Left1", "Cz2"] }))).toEqual([
    [-200, 200],
    [-200, 200],
    [-1, 1],
  ]);
  const groupBy = { West: ["Left1", "FL1"], East: ["Right1", "FR1"] };
  const grouped = await plotEpochsImage(epochs, {
    groupBy,
    combine: "mean",
    vlim: { mag: [0, (values) => 2 * Math.max(...values)] },
  });
  expect(rounded(grouped)).toEqual([
    [0, 300],
    [0, 300],
  ]);
  expect(textsOf(grouped)).toContain("West, mean of 2 channels");
  expect((await failure(() => plotEpochsImage(epochs, { groupBy: { Both: "meg" } }))).message).toContain(
    "mixes mag and grad",
  );
});

test.each([
  [{ order: [0, 0, 1, 2, 3, 4] }, "each index from 0 to 5 once"],
  [{ order: "speed" }, '"rt"'],
  [{ overlayTimes: [1] }, "1 times for 6 epochs"],
  [{ sigma: -1 }, "sigma"],
  [{ ci: 95 }, "between 0 and 1"],
])("%j is refused with advice", async (options, advice) => {
  expect((await failure(() => plotEpochsImage(numbered, options))).message).toContain(advice);
});

test("with no epoch left, the message gives the reasons", async () => {
  expect((await failure(() => plotEpochsImage(numbered.drop(() => true, "BAD_all")))).message).toContain(
    "BAD_all",
  );
});

test("the drop log's bars are shares of the epochs that were asked for", async () => {
  const dropLog = [[], [], ["Fp1"], ["Fp1", "Cz"], ["IGNORED"]];
  const figure = await plotDropLog(epochsOf(() => 0, { count: 2, dropLog }));
  expect(
    ofClass(figure, "bar").map(({ left, width }) => Math.round(axisOf(figure, "x").invert(left + width))),
  ).toEqual([50, 25]);
  expect(textsOf(figure)).toEqual(
    expect.arrayContaining(["Fp1 (2)", "Cz (1)", "2 of 4 epochs dropped (50%)"]),
  );
});

test("one artefact does not set the colour limits", async () => {
  const spiked = epochsOf((epoch, _, time) => (epoch === 3 && time === 0.1 ? 900 : 10 * time), { count: 20 });
  const [[low, high]] = limitsOf(await plotEpochsImage(spiked, { picks: "Cz" }));
  expect([low, high].map(Math.round)).toEqual([-6, 6]);
});
