import * as viewer from "@epochal/viz/viewer";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(viewer)).toEqual(["mountViewer"]);
});
