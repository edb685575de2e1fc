import { relativeError } from "test-support";
import { expect, test } from "vitest";
import { weighRows } from "../../src/kernel/weighing.js";
import { noise } from "./reference.js";

test.each([
  { rows: 1, taps: 1, period: 1, outputs: 1 },
  { rows: 5, taps: 8, period: 3, outputs: 9000 },
  { rows: 37, taps: 201, period: 1000, outputs: 400 },
])("each output is its weighted sum, with the same bits on two threads: %o", async (sizes) => {
  const { taps, period, outputs } = sizes;
  const startOf = (output: number) => Math.floor((output * 7) / 5);
  const weightsOf = (output: number) => noise([taps], 1 + (output % period)).data;
  const rows = Array.from({ length: sizes.rows }, (_, i) => noise([startOf(outputs - 1) + taps], -i).data);
  const run = async (threads: number) => {
    const targets = rows.map(() => new Float64Array(outputs));
    await weighRows(rows, targets, { taps, period, startOf, weightsOf }, { threads });
    return targets.map((target) => [...target]);
  };
  const weights = Array.from({ length: outputs }, (_, k) => weightsOf(k));
  const expected = rows.map((row) =>
    weights.map((own, k) => own.reduce((sum, weight, i) => sum + weight * row[startOf(k) + i], 0)),
  );
  const sums = await run(1);
  expect(relativeError(sums.flat(), expected)).toBeLessThan(1e-14);
  expect(await run(2)).toEqual(sums);
});
