import { Info } from "@epochal/core-spec";
import { findNeighbours } from "@epochal/stats";
import { expect, test } from "vitest";

const infoOf = (places) =>
  new Info({
    sfreq: 1,
    channels: Object.entries(places).map(([name, [x, y, type = "eeg"]]) => ({
      name,
      type,
      loc: [x / 20, y / 20, 0.08],
    })),
  });

test("sensors on a line touch the next one, and two touch each other", () => {
  expect(findNeighbours(infoOf({ a: [0, 1], c: [0, -1], b: [0, 0] }))).toEqual({
    a: ["b"],
    b: ["a", "c"],
    c: ["b"],
  });
  expect(findNeighbours(infoOf({ a: [0, 1], b: [1, 0] }))).toEqual({ a: ["b"], b: ["a"] });
  expect(findNeighbours(infoOf({ a: [0, 1] }))).toEqual({ a: [] });
});

test("sensors in one place share their neighbours, and types stay apart", () => {
  const places = { a: [0, 1, "grad"], b: [0, 1, "grad"], c: [1, 0, "grad"], m: [0, 1, "mag"] };
  expect(findNeighbours(infoOf(places))).toEqual({ a: ["b", "c"], b: ["a", "c"], c: ["a", "b"], m: [] });
});

test("the order of the channels does not decide the diagonal of a square", () => {
  const corners = Object.entries({ a: [1, 1], b: [1, -1], c: [-1, -1], d: [-1, 1] });
  const diagonals = corners.map((_, i) => {
    const turned = Object.fromEntries([...corners.slice(i), ...corners.slice(0, i)]);
    return findNeighbours(infoOf(turned)).a.includes("c");
  });
  expect(new Set(diagonals).size).toBe(1);
});
