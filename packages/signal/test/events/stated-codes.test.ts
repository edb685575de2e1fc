import { eventsFromAnnotations, makeEpochs } from "@epochal/signal";
import { collectNotices } from "test-support";
import { expect, test } from "vitest";
import { rawOf } from "../recording.js";

const coded = (...rows) =>
  rawOf({ items: rows.map(([description, value], i) => ({ onset: i + 1, description, extras: { value } })) });

test("the codes of a table's value column are kept, and other descriptions count from 10001", () => {
  const raw = coded(
    ["target", 3],
    ["cue", 8],
    ["target", null],
    ["note", null],
    ["BAD_x", 3],
    ["Stimulus/S  8", null],
  );
  expect(eventsFromAnnotations(raw).eventId).toEqual({
    "Stimulus/S  8": 10_001,
    cue: 8,
    note: 10_002,
    target: 3,
  });
  expect(eventsFromAnnotations(raw, { eventId: "sorted" }).eventId.cue).toBe(2);
});

test.each([
  [coded(["a", 5], ["a", 6], ["b", 7]), '"a" has both 5 and 6'],
  [coded(["a", 5], ["b", 5]), '"a" and "b" share 5'],
])("codes that do not go one to one with descriptions are not used, with a notice", (raw, words) => {
  const { notices, onNotice } = collectNotices();
  expect(eventsFromAnnotations(raw, { onNotice }).eventId).toEqual({ a: 1, b: 2 });
  expect(notices).toMatchObject([{ code: "stated-codes-unused", message: expect.stringContaining(words) }]);
});

test("on request each event has its own code, and a name that tells it apart", () => {
  const raw = coded(["a", 5], ["a", 6], ["b", 6], ["c", null], ["c", null], ["BAD_x", 1]);
  const { items, eventId } = eventsFromAnnotations(raw, { eventId: "value" });
  expect(items.map(({ code }) => code)).toEqual([5, 6, 6, 10_001, 10_001]);
  expect(eventId).toEqual({ "a/5": 5, "a/6": 6, b: 6, c: 10_001 });
});

test("epochs are found by a table's code", async () => {
  const epochs = await makeEpochs(coded(["a", 5], ["a", 6], ["b", 6]), {
    events: 6,
    tmin: 0,
    tmax: 0.1,
    baseline: null,
  });
  expect(epochs.events.toRows()).toEqual([
    [200, 0, 6],
    [300, 0, 6],
  ]);
});
