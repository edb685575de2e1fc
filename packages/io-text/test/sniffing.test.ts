import { eveFormat } from "@epochal/io-text";
import { expect, test } from "vitest";
import { bytes } from "./samples.js";

test.each([
  ["n/a\t0\t1", true],
  ["100\tn/a\t1", true],
  ["100\t0.1\t0\tn/a", true],
  ["100\tn/a\tn/a\t0", false],
])("a first row may lack one value and still be that of an event list: %j", (row, isClaimed) => {
  expect(eveFormat.sniff(bytes(`${row}\n200\t0\t2\n`))).toBe(isClaimed);
});
