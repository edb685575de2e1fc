import { checkChoice } from "@epochal/core-spec/plugin";
import { expect, test } from "vitest";

test("a choice comes back, and anything else is refused with its option and the choices", () => {
  expect(checkChoice(false, ["mean", false], "average")).toBe(false);
  expect(() => checkChoice("Mean", ["mean", false], "average")).toThrow(
    'average: "Mean" is none of "mean", false.',
  );
});
