import { EpochalError, jsonFormat, validateFile } from "@epochal/core-spec";
import { encodeAnnotations, protobufFormat } from "@epochal/core-spec/protobuf";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { spans } from "../../builders.js";
import { casesOf } from "../../conformance/cases.js";

const plugins = [jsonFormat, protobufFormat];
const item = (onset) => ({ onset, duration: "0", description: "a" });
const jsonFile = (items) => new File([JSON.stringify({ spec: "1.0", type: "annotations", items })], "a.json");
const places = ({ issues }) => issues.map(({ code, path }) => `${code} ${path}`);

test("a JSON file gives all of its issues", async () => {
  const result = await validateFile(jsonFile([item(1), item("2/2")]), { plugins });
  expect(places(result)).toEqual(["wrong-type /items/0/onset", "not-lowest-terms /items/1/onset"]);
  expect(result.annotations).toEqual([]);
});

test("a valid file gives its document in the file's own order", async () => {
  const { issues, annotations } = await validateFile(jsonFile([item("2"), item("1")]), { plugins });
  expect(issues).toEqual([]);
  expect(annotations[0].items).toEqual([item("2"), item("1")]);
});

test("a protobuf file gives all of its issues", async () => {
  const { hex } = casesOf("protobuf").find(({ error }) => error === "negative-duration");
  expect(places(await validateFile(Buffer.from(hex, "hex"), { plugins }))).toEqual([
    "negative-duration /items/0/duration",
    "negative-duration /items/1/duration",
  ]);
  const bytes = encodeAnnotations(spans([1, 0]).append({ onset: 2, description: "b", chNames: ["Oz"] }));
  expect(places(await validateFile(bytes, { plugins }))).toEqual([]);
  expect(places(await validateFile(bytes, { plugins, chNames: ["Cz"] }))).toEqual([
    "unknown-channel /items/1/ch_names/0",
  ]);
});

test("in another format, a repair is a warning, an unread row an error, and places are in the message", async () => {
  const plugin = {
    name: "x",
    extensions: [".x"],
    sniff: () => true,
    async read(_, { onNotice }) {
      onNotice({ code: "row-skipped", message: "Skipped.", place: { line: 2 } });
      onNotice({ code: "units-ignored", message: "Ignored.", place: { file: "x.json", field: "/onset" } });
      throw new EpochalError("corrupt-file", "Bad.", { line: 3, field: "onset" });
    },
  };
  expect((await validateFile(Uint8Array.of(1), { plugins: [plugin] })).issues).toEqual([
    { code: "row-skipped", severity: "error", path: "", message: "line 2: Skipped." },
    { code: "units-ignored", severity: "warning", path: "", message: "x.json, /onset: Ignored." },
    { code: "corrupt-file", severity: "error", path: "", message: "line 3, onset: Bad." },
  ]);
});

test("a missing file is an issue, and only an abort is thrown", async () => {
  expect(places(await validateFile("no-such-file.json", { plugins }))).toEqual(["file-not-found "]);
  expect(
    (await failure(() => validateFile(jsonFile([]), { plugins, signal: AbortSignal.abort() }))).code,
  ).toBe("aborted");
});
