import fc from "fast-check";
import { expect, test } from "vitest";
import { padded } from "../../src/draw/numbers.js";
import { shorten, textWidth, wrap } from "../../src/draw/text.js";
import { chooseTicks } from "../../src/draw/ticks.js";

const labels = (axis, length = 400) =>
  chooseTicks(axis, length, "x")
    .map(({ label }) => label)
    .join(" ");

test("labels share their decimals, and have a true minus and powers of ten", () => {
  expect(labels({ domain: [-1, 1.5] })).toBe("−1.0 −0.5 0.0 0.5 1.0 1.5");
  expect(labels({ domain: [0, 3e-12] }, 220)).toBe("0 10⁻¹² 2×10⁻¹² 3×10⁻¹²");
  expect(labels({ domain: [1, 100], log: true })).toBe("1 2 5 10 20 50 100");
  expect(labels({ domain: [86000.001, 86000.005] })).toBe(
    "86000.001 86000.002 86000.003 86000.004 86000.005",
  );
});

test("on any axis there are ticks, and their labels differ", () => {
  const digits = fc.integer({ min: -99_999, max: 99_999 });
  fc.assert(
    fc.property(digits, digits, fc.integer({ min: -30, max: 12 }), (a, b, power) => {
      const domain = padded([Math.min(a, b) * 10 ** power, Math.max(a, b) * 10 ** power]);
      const all = chooseTicks({ domain }, 200, "y").map(({ label }) => label);
      return all.length >= 2 && new Set(all).size === all.length;
    }),
  );
});

test("shortened and wrapped text fits", () => {
  fc.assert(
    fc.property(
      fc.string({ unit: "grapheme", maxLength: 200 }),
      fc.integer({ min: 40, max: 300 }),
      (text, width) =>
        [shorten(text, width, 12), ...wrap(text, width, 12)].every(
          (line) => textWidth(line, 12) <= width + 1e-3,
        ),
    ),
  );
  expect(shorten("stimulus/a/very/long/name/left", 100, 10)).toMatch(/^stim.*….*left$/);
});
