import {
  annotationsFromJson,
  eventsFromJson,
  infoFromJson,
  Rational,
  spanToSamples,
  tableFromJson,
  timeToSample,
  validate,
  validateEyeEvents,
} from "@epochal/core-spec";
import { decodeAnnotations } from "@epochal/core-spec/protobuf";
import { Ajv2020 } from "ajv/dist/2020.js";
import { collectNotices, failure } from "test-support";
import { describe, expect, test } from "vitest";
import { arraySource } from "../../src/spec/arrays/source.js";
import { buildContainer } from "../../src/spec/wire/value.js";
import { casesOf, DOCUMENT_TOPICS, shipped } from "./cases.js";

const withoutMessage = ({ code, severity, path }) => ({ code, severity, path });
const compile = (topic) => new Ajv2020({ allowUnionTypes: true }).compile(shipped(`schemas/${topic}.json`));

describe.each(DOCUMENT_TOPICS)("%s", (topic) => {
  const fits = compile(topic);
  test.each(casesOf(topic))("$name", ({ document, ch_names: chNames, fits_schema, issues }) => {
    expect(validate(document, { chNames }).map(withoutMessage)).toEqual(issues);
    expect(fits(document)).toBe(fits_schema);
  });
});

describe("eye events", () => {
  const fits = compile("eye-events");
  test.each(casesOf("eye-events"))("$name", ({ document, fits_schema, issues }) => {
    expect(validateEyeEvents(document).map(withoutMessage)).toEqual(issues);
    expect(document.items.every((item) => fits(item))).toBe(fits_schema);
  });
});

test.each(casesOf("time-to-sample"))("time to sample: $name", ({ time, sfreq, nearest, floor }) => {
  expect([timeToSample(time, sfreq), timeToSample(time, sfreq, "floor")]).toEqual([nearest, floor]);
});

test.each(casesOf("span-to-samples"))("span to samples: $name", ({ onset, duration, sfreq, start, stop }) => {
  const span = { onset: Rational.from(onset), duration: duration && Rational.from(duration) };
  expect(spanToSamples(span, sfreq)).toEqual({ start, stop });
});

async function expectResult(run, { output, notices, error }) {
  const { codes, onNotice } = collectNotices();
  if (error) return expect((await failure(() => run(onNotice))).code).toBe(error);
  expect(run(onNotice).toJSON()).toEqual(output);
  expect(codes).toEqual(notices);
}

test.each(casesOf("crop"))("crop: $name", ({ input, tmin, tmax, include_tmax: includeTmax, ...expected }) =>
  expectResult(
    (onNotice) => annotationsFromJson(input).crop({ tmin, tmax, includeTmax, onNotice }),
    expected,
  ),
);

test.each(casesOf("join"))("join: $name", ({ inputs, ...expected }) => {
  const [first, ...others] = inputs.map((input) => annotationsFromJson(input));
  return expectResult((onNotice) => first.join(others, { onNotice }), expected);
});

test.each(casesOf("protobuf"))("protobuf: $name", ({ hex, document, error }) =>
  expectResult(() => decodeAnnotations(Buffer.from(hex, "hex")), { output: document, notices: [], error }),
);

test.each(casesOf("content-hash"))("content hash: $name", async ({ document, hash }) => {
  const fromJson = { annotations: annotationsFromJson, events: eventsFromJson, table: tableFromJson };
  expect(await fromJson[document.type](document).contentHash()).toBe(hash);
});

test.each(casesOf("info-hash"))("hash of an info: $name", async ({ document, normal, hash }) => {
  const info = infoFromJson(document);
  expect(JSON.parse(JSON.stringify(info))).toEqual(normal);
  expect(await info.contentHash()).toBe(hash);
});

test.each(casesOf("data-hash"))("hash of data: $name", async ({ header, values, hash }) => {
  const { shape, complex } = header;
  const length = shape.reduce((product, size) => product * size, complex ? 2 : 1);
  const data = new Float64Array(length).map((_, i) => Number(values[i % values.length]));
  expect(validate(header)).toEqual([]);
  expect(await buildContainer(header, arraySource({ data, shape, complex })).contentHash()).toBe(hash);
});
