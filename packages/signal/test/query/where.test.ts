import { makeEpochs, where, whereHed } from "@epochal/signal";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { rawOf } from "../recording.js";
import { QUERIES, ROWS } from "./queries.js";

const chosen = (query, variables) =>
  [...ROWS.keys()].filter((i) => where(query, variables)({ metadata: ROWS[i] }));

test.each(QUERIES)("%s", (query, wanted) => {
  expect(chosen(query)).toEqual(wanted);
});

test("variables, None and conditions with gaps", () => {
  expect(chosen("rt > @limit and side in @sides", { limit: 0.5, sides: ["left"] })).toEqual([2]);
  expect([chosen("rt is None"), chosen("rt is not None")]).toEqual([[3], [0, 1, 2]]);
  expect(where("not seen")({ metadata: { seen: null } })).toBe(true);
});

test.each([
  ["rt = 1", /character 4: compare with ==/],
  ["rt >", /the query ends/],
  ["", /expected a column or a value/],
  ["(rt > 1", /expected "," or "\)"/],
  ["side == 'left", /never closed/],
  ["rt > 1 n", /expected an operator/],
  ["rt > 1; n", /no meaning/],
  ["side == left", /needs a column "left"/],
  ["n > 99 and typo > 1", /needs a column "typo"/],
  ["key/left > 0", /backticks/],
  ["side > 1", /a number where it has "left"/],
  ["rt", /a condition where it has 0.3/],
  ["@limit > 1", /no variable "limit"/],
  ["constructor", /needs a column/],
  ["side.constructor('x')", /none of isna/],
  ["rt.between(1)", /takes 2 arguments/],
  [`${"(".repeat(5000)}ok`, /nested over 100/],
])("refuses %.20s", async (query, message) => {
  expect((await failure(() => chosen(query))).message).toMatch(message);
});

test("epochs are selected by their extras and by their HED", async () => {
  const items = ["Sensory-event, Red", "Agent-action", null].map((hed, n) => ({
    onset: n + 1,
    description: "go",
    hed,
    extras: { n },
  }));
  const epochs = await makeEpochs(rawOf({ items }));
  expect(epochs.select(where("n > 0")).trials.selection).toEqual([1, 2]);
  expect(epochs.select(await whereHed("Color", epochs.annotations.header)).trials.selection).toEqual([0]);
  expect(epochs.select(await whereHed("not Sensory-event")).trials.selection).toEqual([1, 2]);
  expect((await failure(() => epochs.setMetadata(null).select(where("n > 0")))).message).toMatch(
    /no metadata/,
  );
});
