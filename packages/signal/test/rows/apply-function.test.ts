import { applyFunction } from "@epochal/signal";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { rawOf, valuesOf } from "../recording.js";

const raw = rawOf({ names: ["A", "eeg"], types: ["eeg", "misc"], length: 3 });

test("the function sees whole data channels, even when a part is read, and leaves the original alone", async () => {
  expect(
    await valuesOf(
      applyFunction(raw, (row) => row.reverse()),
      { stop: 2 },
    ),
  ).toEqual([2, 1, 0, 1]);
  const filled = applyFunction(raw, (row, { channel }) => void row.fill(channel.name.length), {
    picks: "all",
  });
  expect([await valuesOf(filled), await valuesOf(raw)]).toEqual([
    [1, 1, 1, 3, 3, 3],
    [0, 1, 2, 0, 1, 2],
  ]);
});

test("a result of another length is an error that names the channel", async () => {
  expect((await failure(() => applyFunction(raw, () => [1]).load())).message).toBe(
    "A: The function must return 3 values, but gave 1 value.",
  );
});
