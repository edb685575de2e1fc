import * as node from "@epochal/core-spec/node";
import * as protobuf from "@epochal/core-spec/protobuf";
import * as testing from "@epochal/core-spec/testing";
import { expect, test } from "vitest";

test.each([
  ["protobuf", protobuf, ["decodeAnnotations", "encodeAnnotations", "protobufFormat"]],
  ["testing", testing, ["assertPlugin", "checkPlugin", "mutate", "seededRandom"]],
  ["node", node, ["folderStore"]],
])("the public names of /%s", (_, module, names) => {
  expect(Object.keys(module).sort()).toEqual(names);
});
