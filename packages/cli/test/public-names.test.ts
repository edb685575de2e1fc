import * as cli from "@epochal/cli";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(cli)).toEqual(["run"]);
});
