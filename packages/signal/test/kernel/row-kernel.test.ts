import { allocateArray } from "@epochal/core-spec/plugin";
import { expect, test } from "vitest";
import { correctRow, measureLevel } from "../../src/baseline/modes.js";
import { combineRows, planMixing } from "../../src/channels/mixing-steps.js";
import { peakToPeak } from "../../src/epochs/rejection.js";
import { RowKernel } from "../../src/kernel/row-kernel.js";

const kernel = await RowKernel.for(allocateArray({ shape: [64, 1024] }));

/** Row 1 lacks a sample, row 2 all of them, and row 3 has an infinite one. */
function awkwardRows(length) {
  const rows = Array.from({ length: 7 }, (_, row) =>
    Float64Array.from({ length }, (_, i) => Math.sin(i * i + 10 * row) * 1e-5 + row),
  );
  rows[1][5] = Number.NaN;
  rows[2].fill(Number.NaN);
  rows[3][6] = Number.POSITIVE_INFINITY;
  return rows;
}

test.each([32, 33, 47, 3001])(
  "on rows of %i samples the kernel gives the bits of the plain loops",
  (length) => {
    const part = { start: 3, stop: length - 10 };
    const [given, plain] = [awkwardRows(length), awkwardRows(length)];
    expect([...kernel.spans(given, part)]).toEqual(
      plain.map((row) => peakToPeak(row, part.start, part.stop)),
    );

    expect(kernel.centre(given, part)).toEqual([1, 2]);
    for (const row of plain.toSpliced(1, 2))
      correctRow(row, measureLevel(row.subarray(part.start, part.stop), "mean"), "mean");
    expect(given).toEqual(plain);

    const weights = (...channels) => new Map(channels.map((channel) => [channel, 1 / (channel + 3)]));
    const steps = [
      { terms: [{ from: weights(0, 4, 5), to: weights(2) }], cleared: [2] },
      {
        terms: [
          { from: weights(6, 2, 0), offset: 0.1, to: weights(0, 2, 4) },
          { from: weights(1), to: weights(4) },
        ],
        cleared: [],
      },
    ];
    const plan = planMixing(steps, [...given.keys()]);
    kernel.combine(given, plan.sums, plan.combinations);
    combineRows(plain, plan);
    expect(given).toEqual(plain);
    expect(given[2].every(Number.isFinite)).toBe(true);
  },
);
