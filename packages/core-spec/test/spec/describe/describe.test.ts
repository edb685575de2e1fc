import { inspect } from "node:util";
import { Evoked, factsOf, Info, listFacts, RawTFR, summarise, Table } from "@epochal/core-spec";
import { expect, test } from "vitest";
import { everyValue } from "../../every-value.js";

const info = new Info({ sfreq: 100, chNames: ["Cz"] });

test("a standard error is told from its average", () => {
  const data = { data: new Float64Array(2), shape: [1, 2] };
  expect(listFacts(new Evoked({ info, data, kind: "standard_error" })).join("\n")).toMatch(
    /Values +standard error/,
  );
});

test("a TFR's kind of value and its tapers are listed", () => {
  const data = { data: new Float64Array(6), shape: [1, 3, 1, 2] };
  const lines = listFacts(new RawTFR({ info, data, freqs: [10], output: "phase" })).join("\n");
  expect(lines).toMatch(/Values +phase.*Tapers +3/s);
  expect(lines).not.toContain("Segments");
});

test("console.log shows a value, and each part of one, in a line", () => {
  const values = everyValue();
  const shown = Object.values({ ...values, trials: values.epochs.trials }).map((value) => inspect(value));
  expect(shown).toMatchInlineSnapshot(`
    [
      "<2 annotations: x (1), BAD (1)>",
      "<an info, 2 channels at 333.3333 Hz, 1 bad: eeg (2)>",
      "<a table, 3 rows, 2 columns: rt, hand>",
      "<2 events: 3 (1), go (1)>",
      "<a recording, 2 channels, 4 samples at 333.3333 Hz, 2 annotations>",
      "<2 epochs, 2 channels, 4 samples at 100 Hz>",
      "<evoked data (n = 2.5), 2 channels, 3 samples at 333.3333 Hz>",
      "<a continuous TFR, 2 channels, 2 frequencies, 3 samples at 333.3333 Hz>",
      "<a single-trial TFR of 2 epochs, 2 channels, 2 frequencies, 3 samples at 333.3333 Hz>",
      "<an average TFR (n = 3), 2 channels, 2 frequencies, 3 samples at 333.3333 Hz>",
      "<a spectrum of 2 epochs, 2 channels, 2 frequencies>",
      "<trials of 2 events: stimulus/left (2)>",
    ]
  `);
});

test("a long list in a value's line is cut", () => {
  const chNames = Array.from({ length: 300 }, (_, i) => `E${i}`);
  expect(String(new Table(Object.fromEntries(chNames.map((name) => [name, [1]]))))).toMatch(
    /E11 and 288 more$/,
  );
});

test("a value of an older package, which cannot print itself, is summarised", () => {
  const { evoked } = everyValue();
  const older = Object.create(evoked, { toString: { value: Object.prototype.toString } });
  expect(summarise(older)).toBe(String(evoked));
});

test.each([summarise, factsOf, listFacts])("what is no value is refused by name", (tell) => {
  expect(() => tell(Promise.resolve())).toThrow(/a promise: await it/);
});
