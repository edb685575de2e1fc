import { Evoked, Info, RawTFR } from "@epochal/core-spec";
import { expect, test } from "vitest";
import { listing } from "../src/describe/listing.js";

const info = new Info({ sfreq: 100, chNames: ["Cz"] });

test("a standard error is told from its average", () => {
  const data = { data: new Float64Array(2), shape: [1, 2] };
  expect(listing(new Evoked({ info, data, kind: "standard_error" })).join("\n")).toMatch(
    /Values +standard error/,
  );
});

test("a TFR's kind of value and its tapers are listed", () => {
  const data = { data: new Float64Array(6), shape: [1, 3, 1, 2] };
  const lines = listing(new RawTFR({ info, data, freqs: [10], output: "phase" })).join("\n");
  expect(lines).toMatch(/Values +phase.*Tapers +3/s);
  expect(lines).not.toContain("Segments");
});
