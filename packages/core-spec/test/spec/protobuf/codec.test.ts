import {
  Annotations,
  annotationsFromJson,
  isEpochalError,
  Rational,
  sampleToTime,
  timeToSample,
  validate,
} from "@epochal/core-spec";
import { decodeAnnotations, encodeAnnotations, protobufFormat } from "@epochal/core-spec/protobuf";
import { checkPlugin } from "@epochal/core-spec/testing";
import fc from "fast-check";
import { failure, mutate, seededRandom } from "test-support";
import { expect, test } from "vitest";
import { anyAnnotations } from "../../arbitrary.js";
import { spans } from "../../builders.js";
import { everyValue } from "../../every-value.js";

const rich = everyValue().annotations.append({
  onset: "1/3",
  description: "é",
  chNames: ["A"],
  extras: { a: 1, b: 0.5, c: "d" },
  locked: true,
});

test("it keeps the plugin contract", async () => {
  expect(await checkPlugin(protobufFormat, { values: [rich] })).toEqual([]);
});

test("any annotations come back exactly, with their extras in order", () => {
  fc.assert(
    fc.property(anyAnnotations, (set) => {
      expect(JSON.stringify(decodeAnnotations(encodeAnnotations(set)))).toBe(JSON.stringify(set));
    }),
    { seed: 2, numRuns: 1500 },
  );
});

test.each(["250", "300", "512", "1000/3", "600.614990234375", "2048", "30000"])(
  "at %s Hz over 24 hours, no annotation leaves its sample through crop, join, JSON and protobuf",
  (sfreq) => {
    const random = seededRandom(9);
    const anySample = () => Math.floor(random() * timeToSample(86_400, sfreq));
    const items = Array.from({ length: 2000 }, anySample).map((sample) => ({
      onset: sampleToTime(sample, sfreq),
      description: "x",
      extras: { sample },
    }));
    const whole = new Annotations({ items, origTime: "2002-12-03T19:01:10.720100Z" });
    const cut = sampleToTime(anySample(), sfreq);
    const early = annotationsFromJson(JSON.parse(JSON.stringify(whole.crop({ tmax: cut }))));
    const late = decodeAnnotations(
      encodeAnnotations(whole.crop({ tmin: cut }).shift(cut.neg()).with({ offset: cut })),
    );
    const joined = decodeAnnotations(encodeAnnotations(early.join(late)));
    expect(joined.equals(whole)).toBe(true);
    expect(
      joined.items.filter(({ onset, extras }) => timeToSample(onset, sfreq, "floor") !== extras.sample),
    ).toEqual([]);
  },
);

test("annotations on a sample grid take under 5 bytes each", () => {
  const onset = Array.from({ length: 10_000 }, (_, i) => Rational.of(i * 437, 512));
  expect(
    encodeAnnotations(new Annotations({ onset, duration: "1/4", description: "stimulus" })).length,
  ).toBeLessThan(50_000);
});

test("a message that is cut anywhere is refused", async () => {
  const bytes = encodeAnnotations(rich);
  for (let length = 0; length < bytes.length; length++) {
    expect((await failure(() => decodeAnnotations(bytes.subarray(0, length)))).code).toMatch(
      /^(empty|corrupt|truncated)-file|wrong-format/,
    );
  }
});

test("a damaged message gives a typed error or valid annotations", () => {
  const bytes = encodeAnnotations(rich);
  const faults = [];
  for (let seed = 0; seed < 20_000; seed++) {
    try {
      faults.push(
        ...validate(decodeAnnotations(mutate(bytes, seed)).toJSON()).filter(
          ({ severity }) => severity === "error",
        ),
      );
    } catch (error) {
      if (!isEpochalError(error)) faults.push(`${seed}: ${error}`);
    }
  }
  expect(faults).toEqual([]);
});

test("text that is not UTF-8 is refused, not repaired", async () => {
  const bytes = encodeAnnotations(spans([1, 0, "é"]));
  bytes[bytes.indexOf(0xc3) + 1] = 0x20;
  expect((await failure(() => decodeAnnotations(bytes))).code).toBe("corrupt-file");
});

test("a fraction that no reader would take is not written", async () => {
  expect((await failure(() => encodeAnnotations(spans([Rational.of(1n, 10n ** 1000n), 0])))).code).toBe(
    "limit-exceeded",
  );
});

test("the bytes own their memory, and other arguments are refused", async () => {
  const bytes = encodeAnnotations(rich);
  expect(bytes.buffer.byteLength).toBe(bytes.length);
  expect((await failure(() => encodeAnnotations(rich.toJSON()))).code).toBe("bad-argument");
  expect((await failure(() => decodeAnnotations("a.pb"))).code).toBe("bad-argument");
});
