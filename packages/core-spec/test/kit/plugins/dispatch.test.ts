import {
  detectFormat,
  EpochalError,
  memoryFolder,
  memoryOutput,
  readValues,
  writeValues,
} from "@epochal/core-spec";
import { writeContent } from "@epochal/core-spec/plugin";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { spans, threeEpochs } from "../../builders.js";

function format(name, extensions, magic) {
  return {
    name,
    extensions,
    writes: ["annotations"],
    sniff: (head) => head[0] === magic,
    read: () => Promise.reject(new EpochalError("corrupt-file", `${name} failed.`, { line: 2 })),
    write: (output, _, options) => writeContent(output, name, options),
  };
}

const plugins = [
  format("text", [".txt"], 1),
  format("events", ["-eve.txt"], 1),
  format("binary", [".bin"], 2),
];
const file = (name, first) => memoryFolder([[name, Uint8Array.of(first)]]).open(name);

test.each([
  ["a.txt", 1, "text"],
  ["A-EVE.TXT", 1, "events"],
  ["misnamed.txt", 2, "binary"],
  ["no-extension", 2, "binary"],
  ["damaged.bin", 9, "binary"],
])("%s starting with %i is read as %s", async (name, first, expected) => {
  expect((await detectFormat(await file(name, first), { plugins })).name).toBe(expected);
});

test("a foreign file gets the list of formats, and a plugin's error gets the file's name", async () => {
  expect((await failure(async () => readValues(await file("a.png", 9), { plugins }))).message).toContain(
    ".txt, -eve.txt, .bin",
  );
  expect((await failure(async () => readValues(await file("a.bin", 2), { plugins }))).message).toBe(
    "a.bin, line 2: binary failed.",
  );
});

test("the name and the type of the value pick the writer", async () => {
  const output = memoryOutput("a-eve.txt");
  await writeValues(output, spans([0, 0]), { plugins });
  expect(new TextDecoder().decode(output.files.get("a-eve.txt"))).toBe("events");
  expect((await failure(() => writeValues(output, threeEpochs(), { plugins }))).code).toBe("unsupported");
});
