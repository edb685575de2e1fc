import fc from "fast-check";
import { expect, test } from "vitest";
import { textOf, textTag } from "../../src/tags/text.js";

test("any text comes back from the usual tag alone", () => {
  const piece = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("&#945;", "&#000038;", "&amp;", "\x80\x9f", "\ud800"),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => textOf(textTag(1, pieces.join(""))) === pieces.join("")),
    { numRuns: 1000 },
  );
});

test("a reference that MNE would not have written stays as it is", () => {
  const text = "&#65; &#233; &#9999999; &alpha;";
  expect(textOf({ kind: 1, type: 10, bytes: Buffer.from(text, "latin1") })).toBe(text);
});
