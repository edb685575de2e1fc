import { findEvents } from "@epochal/signal";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { marks, rawOf, triggerRaw } from "../recording.js";

async function found(values, options = {}) {
  const { codes, onNotice } = collectNotices();
  return [(await findEvents(triggerRaw(values), { ...options, onNotice })).toRows(), ...codes];
}

test("0,1,3,3,0 is two events with a notice, and one once the lines may settle", async () => {
  expect(await found([0, 1, 3, 3, 0])).toEqual([
    [
      [1, 0, 1],
      [2, 1, 3],
    ],
    "short-events",
  ]);
  expect(await found([0, 1, 3, 3, 0], { minDuration: 0.02 })).toEqual([[[2, 0, 3]]]);
});

test("lines that settle over several samples give one event", async () => {
  expect(await found([0, 1, 3, 7, 7, 0], { minDuration: 0.02 })).toEqual([[[3, 0, 7]]]);
});

test("a value at the first sample is an event only when asked for", async () => {
  expect(await found([4, 4, 0, 0, 2])).toEqual([[[4, 0, 2]], "initial-trigger"]);
  expect(await found([4, 4, 0, 0, 2], { initialEvent: true })).toEqual([
    [
      [0, 0, 4],
      [4, 0, 2],
    ],
  ]);
  expect(await found([4, 4, 4], { initialEvent: true })).toEqual([[[0, 0, 4]]]);
});

test("5 falling to 2 is an event only when all consecutive steps count", async () => {
  const values = [0, 5, 5, 2, 2, 7, 7, 0];
  expect(await found(values)).toEqual([
    [
      [1, 0, 5],
      [5, 2, 7],
    ],
  ]);
  expect(await found(values, { consecutive: true })).toEqual([
    [
      [1, 0, 5],
      [3, 5, 2],
      [5, 2, 7],
    ],
  ]);
  expect(await found(values, { consecutive: false })).toEqual([[[1, 0, 5]]]);
});

test("the top bit is read by a cast or cleared by a mask", async () => {
  const values = [0, -32765, -32765, 0];
  expect(await found(values)).toEqual([[[1, 0, 32765]], "negative-trigger"]);
  expect(await found(values, { uintCast: true })).toEqual([[[1, 0, 32771]]]);
  expect(await found(values, { uintCast: true, mask: 0x8000, maskType: "not_and" })).toEqual([[[1, 0, 3]]]);
  expect(await found([0, 2 ** 31 + 3, 0], { mask: 2 ** 31 + 1 })).toEqual([[[1, 0, 2 ** 31 + 1]]]);
});

test("a trigger stored as 22.000006 or 21.999998 is 22", async () => {
  expect(await found([0, 22.000006, 21.999998, -1e-7, Number.NaN, 21.999998])).toEqual([
    [
      [1, 0, 22],
      [5, 0, 22],
    ],
  ]);
});

test("offsets are the last sample of each pulse, also at the end of the recording", async () => {
  expect(await found([3, 5, 5, 0, 2, 2], { output: "offset" })).toEqual([
    [
      [2, 0, 5],
      [5, 0, 2],
    ],
    "initial-trigger",
  ]);
});

test("a pulse across two blocks of a long recording is one event", async () => {
  const raw = rawOf({
    types: "stim",
    length: 2 ** 21 + 50,
    firstSample: 9,
    value: (i) => (Math.abs(i - 2 ** 21) < 5 ? 8 : 0),
  });
  expect((await findEvents(raw)).toRows()).toEqual([[2 ** 21 + 5, 0, 8]]);
});

test("the summed channel is the default, and several channels merge", async () => {
  const raw = rawOf({
    names: ["STI 001", "STI 014"],
    types: "stim",
    length: 9,
    value: (i, c) => Number(i === 2 || i === 7 - 2 * c),
  });
  expect((await findEvents(raw)).toRows().map(([sample]) => sample)).toEqual([2, 5]);
  expect((await findEvents(raw, { stimChannel: raw.chNames })).toRows().map(([sample]) => sample)).toEqual([
    2, 5, 7,
  ]);
});

test("a recording with no trigger channel points to its annotations", async () => {
  expect((await failure(() => findEvents(rawOf({ items: marks({ a: [1] }) })))).message).toMatch(
    /eventsFromAnnotations/,
  );
});
