import { Annotations, Events, Info, jsonFormat, Raw, readValues, validateFile } from "@epochal/core-spec";
import { wholeFrames, withInput } from "@epochal/core-spec/plugin";
import { expect, test } from "vitest";
import { countingRaw, spans } from "../../builders.js";

const FILE = Uint8Array.of(1);
const at = (...onsets) => spans(...onsets.map((onset) => [onset, 0]));
const times = (count, value) => Array(count).fill(value);

/** The notices of a reader that gives this value: called itself, through `readValues`, and in `validateFile`. */
async function doubts(value, more = {}) {
  const read = (input, options) => withInput(input, options, () => [value]);
  const plugins = [{ name: "x", extensions: [".x"], sniff: () => true, read }];
  const [own, dispatched] = [[], []];
  await read(FILE, { ...more, onNotice: ({ code }) => own.push(code) });
  await readValues(FILE, { ...more, plugins, onNotice: ({ code }) => dispatched.push(code) });
  const { issues } = await validateFile(FILE, { ...more, plugins });
  return [own, dispatched, issues.map(({ code }) => code)].map(String);
}

function triggers(...values) {
  const info = new Info({ sfreq: 100, chNames: ["STI"], chTypes: "stim" });
  return new Raw({ info, data: { data: Float64Array.from(values), shape: [1, values.length] } });
}

test.each([
  ["annotations", at(...times(9, 0), 4)],
  ["a recording", countingRaw().raw.setAnnotations(at(1, 1.001, 1.002, 1.003, 1.004))],
  ["an event list", new Events({ items: [1, 2, 3, 4, 5].map((code) => [7, 0, code]) })],
])("nearly all events of %s on one sample are reported once, by every route", async (_, value) => {
  expect(await doubts(value)).toEqual(times(3, "events-piled-up"));
});

test.each([
  ["a few marks", at(0, 0, 0, 0)],
  ["a part of the events", at(...times(8, 0), 1, 2)],
  ["bad spans", spans(...times(6, [0, 1, "BAD_x"]))],
  [
    "notes on channels",
    new Annotations({ items: times(6, { onset: 0, description: "5 kΩ", chNames: ["A"] }) }),
  ],
])("%s may start together", async (_, value) => {
  expect(await doubts(value)).toEqual(times(3, ""));
});

test("a JSON document with all events at one time is valid, with a warning", async () => {
  const file = new File([JSON.stringify(at(...times(5, 0.5)))], "a.json");
  expect((await validateFile(file, { plugins: [jsonFormat] })).issues).toMatchObject([
    {
      code: "events-piled-up",
      severity: "warning",
      message: expect.stringContaining("All 5 events are at 0.5 s"),
    },
  ]);
});

test.each([[[0, 2.5, 0]], [[0, 3e-6, 0, 7e-6]]])(
  "the trigger values %j are reported when samples are read anyway, and by validation",
  async (values) => {
    expect(await doubts(triggers(...values))).toEqual(["", "", "fractional-trigger"]);
    expect(await doubts(triggers(...values), { preload: true })).toEqual(times(3, "fractional-trigger"));
  },
);

test("codes that a calibration left a hair off are whole", async () => {
  expect(await doubts(triggers(0.001, 21.998, 0.001), { preload: true })).toEqual(times(3, ""));
});

test("bytes that fill no frame are reported", () => {
  const codes = [];
  const count = (bytes) => wholeFrames(bytes, 8, {}, { onNotice: ({ code }) => codes.push(code) });
  expect([count(16), count(19), codes]).toEqual([2, 2, ["truncated-file"]]);
  expect(() => count(7)).toThrow("no whole sample");
});
