import * as api from "@epochal/io-fif";
import { expect, test } from "vitest";

test("the public names", () => {
  const kinds = ["Annotations", "Epochs", "Events", "Evokeds", "Ica", "Raw"];
  expect(Object.keys(api).sort()).toEqual([
    "fifFormat",
    ...["read", "write"].flatMap((verb) => kinds.map((kind) => `${verb}${kind}Fif`)),
  ]);
});
