import { readFileSync } from "node:fs";
import { Events } from "@epochal/core-spec";
import { readEventsEve } from "@epochal/io-text";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { bytes, fixture, roundTrip } from "../samples.js";

const rows = (events) => events.items.map(({ sample, previous, code }) => [sample, previous, code]);

test("MNE's list is read, and written again byte for byte", async () => {
  const events = await readEventsEve(fixture("mne.eve"));
  expect(rows(events)).toEqual(JSON.parse(readFileSync(fixture("expected.json"), "utf8")).events);
  expect((await roundTrip("a.eve", events)).text).toBe(readFileSync(fixture("mne.eve"), "utf8"));
});

test.each(["a.eve", "a-eve.txt", "a.lst"])(
  "%s keeps the codes' names and the rate, even without rows",
  async (name) => {
    for (const items of [[[5, 0, 1]], []]) {
      const events = new Events({ items, eventId: { "go, left #1": 1, 日本: 2 }, sfreq: "1000/3" });
      expect((await roundTrip(name, events)).back.equals(events)).toBe(true);
    }
  },
);

test.each([
  "100 0.167 0 1 first trial\n200 0.333 1 2\n",
  "sample previous code\n100\t0\t1 # note\r\n\r\n200\t1\t2",
  "1.0e+02 0.0e+00 1.0e+00\n2.0e+02 1.0e+00 2.0e+00\n",
  "100,0,1\n200,1,2\n",
])("%j is read", async (text) => {
  expect(rows(await readEventsEve(bytes(text)))).toEqual([
    [100, 0, 1],
    [200, 1, 2],
  ]);
});

test.each([
  ["1 0 1\n2.5 0 1\n", 2],
  ["1 0 1\n2 0\n", 2],
  ["1 0\n2 0 1\n", 1],
  ["1 0 1\n2 0 0 1\n", 2],
  ["1 2\n", 1],
])("%j is refused at line %i", async (text, line) => {
  expect((await failure(() => readEventsEve(bytes(text)))).place.line).toBe(line);
});
