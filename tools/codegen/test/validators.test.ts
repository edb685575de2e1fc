import { expect, test } from "vitest";
import { oneOf, orNull } from "../../../packages/core-spec/src/spec/schemas/schema.js";
import { validatorSource } from "../schemas/validators.js";

test("the validator of some words or null takes just those", () => {
  const source = validatorSource("side", orNull(oneOf("left", "right")));
  const validate = new Function(`${source.replace("export ", "")}return side;`)();
  expect(["left", null, "up", 1].map((value) => validate(value).length)).toEqual([0, 0, 1, 1]);
});

test("null beside another schema without a type is refused", () => {
  expect(() => validatorSource("one", orNull({ const: 1 }))).toThrow("without a type");
});
