// Python's jsonschema and protobuf on the shipped files, and a second implementation of the operations.
import { dirname } from "node:path";
import { Annotations } from "@epochal/core-spec";
import { encodeAnnotations } from "@epochal/core-spec/protobuf";
import fc from "fast-check";
import { python, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { anyAnnotations } from "../arbitrary.js";
import { countingRaw } from "../builders.js";
import { everyValue } from "../every-value.js";
import { casesOf, DOCUMENT_TOPICS, shipped, shippedPath } from "./cases.js";

const scratch = scratchFolder();

test("jsonschema takes each schema as valid, and judges each case and each value as stated", async () => {
  const groups = DOCUMENT_TOPICS.map((topic) => {
    const values = Object.values(everyValue()).filter(
      ({ type }) => type === topic || type.endsWith(`_${topic}`),
    );
    return [topic, [...casesOf(topic), ...values.map((value) => ({ document: value, fits_schema: true }))]];
  });
  groups.push([
    "eye-events",
    casesOf("eye-events").map((entry) => ({ ...entry, document: entry.document.items[0] })),
  ]);
  groups.push([
    "rational",
    [
      { document: "-1/512", fits_schema: true },
      { document: "0.5", fits_schema: false },
    ],
  ]);
  const verdicts = await python(
    `from jsonschema import Draft202012Validator as Validator
for schema, _ in args:
    Validator.check_schema(schema)
emit([[Validator(schema).is_valid(case["document"]) for case in cases] for schema, cases in args])`,
    groups.map(([topic, cases]) => [shipped(`schemas/${topic}.json`), cases]),
  );
  expect(verdicts).toEqual(groups.map(([, cases]) => cases.map((entry) => entry.fits_schema)));
});

test("protoc compiles the .proto, and protobuf reads the cases and our bytes, and writes the same bytes", async () => {
  const written = fc.sample(anyAnnotations, { seed: 3, numRuns: 200 }).filter((set) => set.hedVersion !== "");
  const cases = [
    ...casesOf("protobuf").filter(({ document }) => document),
    ...written.map((set) => ({
      hex: Buffer.from(encodeAnnotations(set)).toString("hex"),
      document: set.toJSON(),
    })),
  ];
  const results = await python(
    `import json, sys
from grpc_tools import protoc
from spec_reference import document_of
assert protoc.main(["protoc", "-I" + args["proto"], "--python_out=" + args["out"], "annotations.proto"]) == 0
sys.path.insert(0, args["out"])
from annotations_pb2 import Annotations
messages = [Annotations.FromString(bytes.fromhex(text)) for text in args["hex"]]
emit([[json.dumps(document_of(message)), message.SerializeToString().hex()] for message in messages])`,
    {
      proto: dirname(shippedPath("proto/annotations.proto")),
      out: scratch(),
      hex: cases.map(({ hex }) => hex),
    },
  );
  expect(results.map(([text]) => JSON.stringify(sorted(JSON.parse(text))))).toEqual(
    cases.map(({ document }) => JSON.stringify(sorted(document))),
  );
  expect(results.map(([, hex]) => hex)).toEqual(cases.map(({ hex }) => hex));
});

function sorted(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(sorted);
  return Object.keys(value)
    .sort()
    .map((key) => [key, sorted(value[key])]);
}

test("a second implementation gives each case's samples, crop, join and hash", async () => {
  const topics = [
    "time-to-sample",
    "span-to-samples",
    "crop",
    "join",
    "content-hash",
    "info-hash",
    "data-hash",
  ];
  const cases = Object.fromEntries(topics.map((topic) => [topic, casesOf(topic)]));
  const many = new Annotations({ onset: Array.from({ length: 10_001 }, (_, i) => i), description: "x" });
  const { raw } = countingRaw({ nTimes: 2 ** 19 + 3 });
  const results = await python(
    `from fractions import Fraction as F
from math import floor
import spec_hashes as hashes
import spec_reference as ref
def attempt(call, *given):
    try:
        return call(*given)
    except ref.SpecError as error:
        return error.args[0]
cases = args["cases"]
emit([
    [[how(F(c["time"]) * F(c["sfreq"])) for how in (round, floor)] for c in cases["time-to-sample"]],
    [[round((F(c["onset"]) + F(d or 0)) * F(c["sfreq"])) for d in (0, c["duration"])] for c in cases["span-to-samples"]],
    [attempt(ref.crop, c["input"], c["tmin"], c["tmax"], c["include_tmax"]) for c in cases["crop"]],
    [attempt(ref.join, c["inputs"]) for c in cases["join"]],
    [hashes.content_hash(c["document"]) for c in cases["content-hash"]],
    hashes.content_hash(args["many"]),
    hashes.data_hash(args["raw"], [*range(2**19 + 3)]),
    [hashes.content_hash(hashes.normal_info(c["document"])) for c in cases["info-hash"]],
    [hashes.data_hash(c["header"], c["values"]) for c in cases["data-hash"]],
])`,
    { cases, many, raw },
  );
  expect(results).toEqual([
    cases["time-to-sample"].map(({ nearest, floor }) => [nearest, floor]),
    cases["span-to-samples"].map(({ start, stop }) => [start, stop]),
    cases.crop.map(({ output, error }) => output ?? error),
    cases.join.map(({ output, error }) => output ?? error),
    cases["content-hash"].map(({ hash }) => hash),
    await many.contentHash(),
    await raw.contentHash(),
    cases["info-hash"].map(({ hash }) => hash),
    cases["data-hash"].map(({ hash }) => hash),
  ]);
});
