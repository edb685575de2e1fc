import { Raw } from "@epochal/core-spec";
import { arraySource, defineSource, selectionLength } from "@epochal/core-spec/plugin";
import { plotRaw } from "@epochal/viz";
import { expect, test } from "vitest";
import { minMax, minMaxIndices, readMinMax } from "../../src/traces/min-max.js";
import { axisOf, hueOf, ofClass, partsOf, pictureOf, pointsOf, textsOf } from "../reading.js";
import { arrayOf, eegInfo, rawOf } from "../samples.js";

test("a run becomes its extremes in the order in which they occur", () => {
  const { NaN: none, POSITIVE_INFINITY: infinite } = Number;
  expect([...minMax([1, 9, 0, 2, none, 7, none, infinite, none, 4], 3)]).toEqual([
    9,
    0,
    2,
    7,
    none,
    none,
    4,
    4,
  ]);
  expect([...minMaxIndices({ start: 10, stop: 20 }, 3)]).toEqual([10, 12, 13, 15, 16, 18, 19, 19]);
});

test("reading in blocks gives what one pass gives", async () => {
  const length = 2_200_000;
  const data = new Float64Array(2 * length).map((_, i) => (i * 7919) % 10007);
  const [row] = await readMinMax(
    arraySource({ data, shape: [2, length] }),
    [1],
    { start: 5, stop: length },
    997,
  );
  expect(row).toEqual(minMax(data.subarray(length + 5), 997));
});

test("one sample's spike in an hour is drawn at its time and height, upwards", async () => {
  const info = eegInfo().pick(["Cz"]);
  const raw = rawOf((_, sample) => (sample === 123_457 ? 90 : 40), { info, samples: 360_000 });
  const figure = await plotRaw(raw, { tmax: null, spacing: { eeg: 100 } });
  const points = pointsOf(ofClass(figure, "trace")[0]);
  const [x, y] = points.reduce((top, point) => (point[1] < top[1] ? point : top));
  const [[, barTop], [, barBottom]] = pointsOf(ofClass(figure, "scale-bar")[0]);
  expect(points.length).toBeLessThanOrEqual(1440);
  expect(Math.abs(x - axisOf(figure, "x")(1234.57))).toBeLessThan(1.1);
  expect((points[0][1] - y) / (barBottom - barTop)).toBeCloseTo(0.5);
  expect(textsOf(figure)).toContain("100 µV");
});

test("only the window is read", async () => {
  let read = 0;
  const data = defineSource({
    shape: [9, 1e10],
    read(selection) {
      const array = arrayOf(selection.map(selectionLength), () => 0);
      read += array.data.length;
      return array;
    },
  });
  await plotRaw(new Raw({ info: eegInfo(), data }), { tmin: 5000, picks: ["Cz", "Left"] });
  expect(read).toBe(2000);
});

test("a span shades its time, and only its own channels' rows", async () => {
  const items = [
    { onset: 1, duration: 1, description: "BAD_pop", chNames: ["Left"] },
    { onset: 3, description: "cue" },
  ];
  const figure = await plotRaw(rawOf(() => 0, { items, firstSample: 5000 }));
  const [x, color] = [axisOf(figure, "x"), await pictureOf(figure)];
  const rowOf = (name) =>
    partsOf(figure)
      .filter(({ text }) => text === name)
      .map(({ top, y }) => top + y + 8)[0];
  const shaded = (time, name) => hueOf(color(x(time), rowOf(name))) !== "pale";
  expect([
    shaded(1.05, "Left"),
    shaded(1.95, "Left"),
    shaded(0.95, "Left"),
    shaded(2.05, "Left"),
    shaded(1.5, "Cz"),
  ]).toEqual([true, true, false, false, false]);
  expect(x.invert(pointsOf(ofClass(figure, "instant")[0])[0][0])).toBeCloseTo(3);
  expect(rowOf("Cz")).toBeLessThan(rowOf("Left"));
});

test("a wild channel is cut off before it covers the other rows", async () => {
  const wild = rawOf((name, sample) => (name === "Cz" ? 1e4 * ((sample % 3) - 1) : 0));
  const figure = await plotRaw(wild, { spacing: { eeg: 10 } });
  const rows = ofClass(figure, "trace").map((trace) => pointsOf(trace)[0][1]);
  const [x, color] = [axisOf(figure, "x")(2.5), await pictureOf(figure)];
  const isInked = (row) =>
    [0, 1, 2, 3, 4].some((dx) => color(x + dx, (rows[row] + rows[row + 1]) / 2)[0] < 250);
  expect([isInked(1), isInked(2), isInked(7)]).toEqual([true, false, false]);
});
