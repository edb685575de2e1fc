import { expect, test } from "vitest";

const NAMES = {
  protobuf: ["decodeAnnotations", "encodeAnnotations", "protobufFormat"],
  testing: ["assertPlugin", "checkPlugin", "mutate", "seededRandom"],
  node: ["folderStore"],
};

test.each(Object.entries(NAMES))("the public names of /%s", async (subpath, names) => {
  expect(Object.keys(await import(`@epochal/core-spec/${subpath}`)).sort()).toEqual(names);
});
