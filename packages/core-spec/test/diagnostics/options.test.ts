import { Events } from "@epochal/core-spec";
import { checkOptions } from "@epochal/core-spec/plugin";
import { expect, test } from "vitest";

test.each([[null], [undefined], [3], ["Cz"], [[1, -1]], [new Events({ items: [] })], [{ l_freq: 1 }]])(
  "%j is refused as options, with their right form",
  (given) => {
    expect(() => checkOptions(given, "{ lFreq }")).toThrow("as in { lFreq }.");
  },
);

test("options come back as they are", () => {
  const options = { lFreq: 1, n2: undefined };
  expect(checkOptions(options, "{ lFreq }")).toBe(options);
});
