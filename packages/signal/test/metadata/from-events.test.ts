import { Events } from "@epochal/core-spec";
import { makeMetadata } from "@epochal/signal";
import { failure } from "test-support";
import { expect, test } from "vitest";

const eventId = { cue: 1, "stim/a": 2, "stim/b": 3, "response/left": 4, "response/right": 5 };
const items = [
  [90, 1],
  [100, 2],
  [130, 4],
  [150, 5],
  [170, 4],
  [300, 3],
  [480, 1],
  [500, 2],
  [560, 5],
  [570, 9],
].map(([sample, code]) => ({ sample, code }));
const events = new Events({ items, eventId, sfreq: 100 });
const table = (options, given = events) => makeMetadata(given, { rowEvents: "stim", ...options }).metadata;

test("a fixed window gives the first latency of each kind, and the row events come back", () => {
  const result = makeMetadata(events, { tmin: -0.1, tmax: "1", rowEvents: "stim" });
  expect(result.metadata.row(0)).toEqual({
    event_name: "stim/a",
    cue: -0.1,
    "stim/a": 0,
    "stim/b": null,
    "response/left": 0.3,
    "response/right": 0.5,
  });
  expect(result.metadata.column("cue")).toEqual([-0.1, null, null]);
  expect([result.events.items.map(({ sample }) => sample), result.events.eventId]).toEqual([
    [100, 300, 500],
    { "stim/a": 2, "stim/b": 3 },
  ]);
});

test("keep-first and keep-last give a tag's time and kind, the last being the very last", () => {
  const [first, last] = [table({ keepFirst: "response" }), table({ keepLast: "response" })];
  expect([first.column("response"), first.column("first_response")]).toEqual([
    [0.3, null, 0.6],
    ["left", null, "right"],
  ]);
  expect([last.column("response"), last.column("last_response")]).toEqual([
    [0.7, null, 0.6],
    ["left", null, "right"],
  ]);
  expect(table({ keepLast: "response/left" }).column("response/left")).toEqual([0.7, null, null]);
});

test("an open window runs from the row event to just before the next row event, of any kind", () => {
  const open = table({});
  expect([open.column("cue"), open.column("stim/b"), open.column("stim/a")]).toEqual([
    [null, 1.8, null],
    [null, 0, null],
    [0, null, 0],
  ]);
});

test("names bound the window, both included", () => {
  const bounded = table({ tmin: ["cue"], tmax: ["response"] });
  expect(bounded.column("cue")).toEqual([-0.1, -2.1, -0.2]);
  expect(bounded.column("response/right")).toEqual([null, -1.5, 0.6]);
  expect(table({ tmin: "cue", tmax: "response" }).equals(bounded)).toBe(true);
});

test("the order of the events changes only the order of the rows", () => {
  const options = { tmin: -2, keepLast: "response" };
  expect(table(options, events.with({ items: items.toReversed() })).toRows()).toEqual(
    table(options).toRows().toReversed(),
  );
});

test("events without names go by their codes", () => {
  expect(table({ rowEvents: "3", tmax: 3 }, events.with({ eventId: {} })).row(0)).toMatchObject({
    event_name: "3",
    9: 2.7,
    4: null,
  });
});

test.each([
  [{ keepFirst: "press" }, /No event matches "press"/],
  [{ tmax: ["end"] }, /No event matches "end"/],
  [{ keepFirst: "response", keepLast: "response" }, /both/],
  [{ tmin: 1, tmax: 0 }, /start .* is after the end/],
])("refuses %o", async (options, message) => {
  expect((await failure(() => table(options))).message).toMatch(message);
});
