import { gzipSync } from "node:zlib";
import {
  Annotations,
  jsonFormat,
  LIMITS,
  memoryOutput,
  Rational,
  readValues,
  writeValues,
} from "@epochal/core-spec";
import { checkPlugin } from "@epochal/core-spec/testing";
import fc from "fast-check";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { anyAnnotations } from "../../arbitrary.js";
import { spans } from "../../builders.js";
import { everyValue } from "../../every-value.js";

const plugins = [jsonFormat];
const read = async (content, options = {}, name = "a.json") =>
  (await readValues(new File([content], name), { plugins, ...options }))[0];

async function written(value) {
  const output = memoryOutput("a.json");
  await writeValues(output, value, { plugins, onNotice: () => expect.unreachable() });
  return Buffer.from(output.files.get("a.json"));
}

test("it keeps the plugin contract", async () => {
  const { annotations, events } = everyValue();
  expect(await checkPlugin(jsonFormat, { values: [annotations, events], mutations: 500 })).toEqual([]);
});

test("any annotations come back exactly", () =>
  fc.assert(
    fc.asyncProperty(anyAnnotations, async (set) => {
      expect(JSON.stringify(await read(await written(set)))).toBe(JSON.stringify(set));
    }),
    { seed: 1, numRuns: 300 },
  ));

test("a file has a line per item, however many pieces it is written in", async () => {
  const set = new Annotations({ onset: Array.from({ length: 20_001 }, (_, i) => i), description: "x" });
  const bytes = await written(set);
  expect(bytes.toString().split("\n")).toHaveLength(20_001 + 7);
  expect((await read(bytes)).equals(set)).toBe(true);
});

const micro = spans([1, 0, "5 µV"]);
const text = JSON.stringify(micro, null, 2);

test.each([
  ["a byte-order mark", `\ufeff${text}`],
  ["CRLF", text.replaceAll("\n", "\r\n")],
  ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["gzip", gzipSync(text)],
])("a file with %s is recognised and read", async (_, content) => {
  expect((await read(content, {}, "no-extension")).equals(micro)).toBe(true);
});

test("Latin-1 is read, with a notice", async () => {
  const { codes, onNotice } = collectNotices();
  expect((await read(Buffer.from(text, "latin1"), { onNotice })).equals(micro)).toBe(true);
  expect(codes).toEqual(["encoding-assumed"]);
});

test.each([
  ['{\n"a": 1\n"b": 2}', "bad-json", 3, "a comma or }"],
  ['{\r\n"a": [1,\r\n]}', "bad-json", 2, "remove the comma"],
  ["{\r'a': 1}", "bad-json", 2, "double quotes"],
  ['{\n"a": NaN}', "bad-json", 2, "Write null"],
  ['{\n\n// note\n"a": 1}', "bad-json", 3, "no comments"],
  ['{"a":\n"C:\\data"}', "bad-json", 2, "backslash"],
  ['{"a": 1}\n{"a": 2}', "bad-json", 2, "the end of the file"],
  ['{"a": [\n"b', "truncated-file", 2, "closing quote"],
  ['{"a": {"onset": "1:{",\n"\\u006fnset": "2"}}', "duplicate-field", 2, '"onset" is stated twice'],
  ["[".repeat(1_000_000), "limit-exceeded", 1, "64 levels"],
  [" \n", "empty-file", undefined, "blank"],
  ["onset,duration", "wrong-format", undefined, "not a JSON document"],
])("fault %# in the text is named, with its line", async (content, code, line, words) => {
  const error = await failure(() => read(content));
  expect([error.code, error.place.file, error.place.line]).toEqual([code, "a.json", line]);
  expect(error.reason).toContain(words);
});

test("a valid document that is no annotations or events is unsupported", async () => {
  expect((await failure(() => read(JSON.stringify(everyValue().info)))).code).toBe("unsupported");
});

test("a fraction that no reader would take is not written", async () => {
  expect((await failure(() => written(spans([Rational.of(1n, 10n ** 1000n), 0])))).code).toBe(
    "limit-exceeded",
  );
});

test.each([
  ["2020-06-01T14:30:00.25+02:00", []],
  ["2020-06-01 07:30:00.25-0500", []],
  ["2020-06-01T12:30:00.25", ["zone-assumed"]],
])("the date %s is read, and has the normal form", async (date, notices) => {
  const { codes, onNotice } = collectNotices();
  const text = JSON.stringify({ spec: "1.0", type: "annotations", orig_time: date, items: [] });
  expect([(await read(text, { onNotice })).toJSON().orig_time, codes]).toEqual([
    "2020-06-01T12:30:00.250000Z",
    notices,
  ]);
});

test("a list past the limit is refused before it is parsed", async () => {
  const error = await failure(() => read(`{"items":[${"{},".repeat(LIMITS.annotations + 1)}`));
  expect(error.code).toBe("limit-exceeded");
});
