import { Annotations, Rational, spanToSamples } from "@epochal/core-spec";
import fc from "fast-check";
import { expect, test } from "vitest";
import { drawn, instant, moved, resized } from "../../../src/viewer/model/edges.js";

const grid = { sfreq: Rational.from(300), nTimes: 3000 };
const item = (onset, duration) => new Annotations({ items: [{ onset, duration, description: "x" }] }).at(0);
const text = ({ onset, duration }) => `${onset} ${duration}`;

test("a drawn span lies on the nearest samples, whichever way it was drawn", () => {
  expect(text(drawn(0.6, 10.4, grid))).toBe("1/300 3/100");
  expect(text(drawn(10.4, 0.6, grid))).toBe("1/300 3/100");
  expect(text(drawn(5.1, 5.2, grid))).toBe("1/60 1/300");
});

test("drawing, moving and resizing all reach n/rate, and so cover the last sample", () => {
  const span = item(1, "1/10");
  for (const times of [drawn(2970, 1e9, grid), moved(span, 1e9, grid)])
    expect(spanToSamples(times, 300)).toEqual({ start: 2970, stop: 3000 });
  expect(text(resized(span, "stop", 2999.6, grid))).toBe("1 9");
  expect(text(drawn(3000, 3000, grid))).toBe("2999/300 1/300");
});

test("an instant stays on a sample that exists", () => {
  expect(text(instant(3000, grid))).toBe("2999/300 0");
  expect(text(moved(item(1, 0), 1e9, grid))).toBe("2999/300 0");
  expect(text(moved(item(1, 0), -1e9, grid))).toBe("0 0");
});

test("moving keeps a duration that is unknown or below a sample's", () => {
  expect(text(moved(item(1, null), 3, grid))).toBe("101/100 null");
  expect(text(moved(item(1, "1/1000"), 3, grid))).toBe("101/100 1/1000");
});

test("resizing leaves the other edge at its exact time, also between samples", () => {
  const span = item("1.001", "0.5");
  expect(text(resized(span, "stop", 600, grid))).toBe("1001/1000 999/1000");
  expect(text(resized(span, "start", 150, grid))).toBe("1/2 1001/1000");
});

test("an edge stops one sample short of the other", () => {
  expect(text(resized(item(1, 1), "stop", 0, grid))).toBe("1 1/300");
  expect(text(resized(item(1, 1), "start", 3000, grid))).toBe("599/300 1/300");
});

test("at any rate, a moved span covers as many samples, inside the recording and on its grid", () => {
  const rates = fc.constantFrom("1000/3", "512", "300.3074951171875");
  const position = fc.double({ min: -100, max: 1100, noNaN: true });
  fc.assert(
    fc.property(rates, position, position, position, (rate, from, to, by) => {
      const other = { sfreq: Rational.from(rate), nTimes: 1000 };
      const first = drawn(from, to, other);
      const next = moved(item(first.onset, first.duration), by - 500, other);
      const { start, stop } = spanToSamples(next, rate);
      expect(next.duration.equals(first.duration)).toBe(true);
      expect(next.onset.mul(rate).isInteger).toBe(true);
      expect(start >= 0 && stop > start && stop <= 1000).toBe(true);
    }),
  );
});
