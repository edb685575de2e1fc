import { jsonFormat } from "@epochal/core-spec";
import { protobufFormat } from "@epochal/core-spec/protobuf";
import { fifFormat } from "@epochal/io-fif";
import { eveFormat } from "@epochal/io-text";
import { expect, test } from "vitest";
import { describeFormats } from "../../../src/viewer/files/open.js";
import { saveFormats } from "../../../src/viewer/files/save.js";

const bare = {
  name: "marks",
  extensions: [".marks"],
  writes: ["annotations"],
  sniff() {},
  read() {},
  write() {},
};

test("the formats that lose nothing are offered first, JSON before all", () => {
  const formats = saveFormats([bare, fifFormat, eveFormat, protobufFormat, jsonFormat]);
  expect(formats.map(({ title }) => title)).toEqual([
    "Epochal JSON",
    "Protocol Buffers",
    "marks",
    "FIF (MNE)",
  ]);
});

test("a format is listed unless it says that it holds nothing to view", () => {
  expect(describeFormats([eveFormat, jsonFormat, bare])).toEqual(["Epochal JSON: .json", "marks: .marks"]);
});
