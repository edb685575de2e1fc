import {
  Annotations,
  AverageTFR,
  dateToSeconds,
  Epochs,
  Evoked,
  Rational,
  spanToSamples,
  timeToSample,
} from "@epochal/core-spec";
import { toDate } from "@epochal/core-spec/plugin";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { countingRaw, DATE, eegInfo, extents, ramp, spans } from "../../builders.js";

test.each([300, 512, 2048])(
  "an onset on sample 1 at %i Hz is exactly 1/rate under every rounding",
  (sfreq) => {
    for (const measDate of [null, DATE]) {
      const { raw } = countingRaw({ sfreq, measDate, firstSample: 7 });
      const { onset } = raw.setAnnotations(spans([1 / sfreq, 0])).annotations.at(0);
      expect(onset.toString()).toBe(`1/${sfreq}`);
      expect([timeToSample(onset, sfreq), timeToSample(onset, sfreq, "floor")]).toEqual([1, 1]);
    }
  },
);

test("a sample's time as a double becomes that time, although a simpler fraction rounds alike", () => {
  const sfreq = Rational.fromBinary(Math.fround(678.17));
  const samples = Array.from({ length: 200 }, (_, i) => 50_000_001 + 997 * i);
  const onset = samples.map((sample) => sample / sfreq.toNumber());
  expect(onset.some((time) => !Rational.from(time).mul(sfreq).isInteger)).toBe(true);
  const raw = countingRaw({ sfreq, nTimes: 6e7 }).raw.setAnnotations(
    new Annotations({ onset, description: "x" }),
  );
  expect(raw.annotations.items.map((item) => item.onset.mul(sfreq).toString())).toEqual(samples.map(String));
  expect(onset.map((time) => timeToSample(time, sfreq, "floor"))).toEqual(samples);
});

test("an onset between samples is left where it is", () => {
  expect(extents(countingRaw().raw.setAnnotations(spans([0.0151, 0.0049])).annotations)).toEqual([
    "151/10000+49/10000",
  ]);
});

test("ties go to the even sample", () => {
  expect(["0.005", "0.015", "-0.005"].map((time) => timeToSample(time, 100))).toEqual([0, 2, 0]);
});

test.each([null, DATE])(
  "attaching a recording's own annotations again moves nothing (date %s)",
  (measDate) => {
    const raw = countingRaw({ firstSample: 100, measDate }).raw.setAnnotations(spans([2, 1]));
    expect(raw.annotations.offset.toString()).toBe("1");
    expect(raw.setAnnotations(raw.annotations).annotations.equals(raw.annotations)).toBe(true);
    expect(extents(raw.crop({ tmin: 0.5 }).setAnnotations(raw.annotations).annotations)).toEqual(["3/2+1"]);
  },
);

test("a bad span may end at n/rate, and then covers the last sample", () => {
  const { codes, onNotice } = collectNotices();
  const raw = countingRaw({ sfreq: 300, nTimes: 1000 }).raw.setAnnotations(spans([0.5, "17/6", "BAD"]), {
    onNotice,
  });
  expect(spanToSamples(raw.annotations.at(0), raw.sfreq)).toEqual({ start: 150, stop: 1000 });
  expect(codes).toEqual([]);
  const cropped = raw.crop({ tmin: 1 });
  expect(spanToSamples(cropped.annotations.at(0), raw.sfreq)).toEqual({ start: 0, stop: cropped.nTimes });
});

test("an instant covers no sample", () => {
  for (const item of spans([1, 0], [1, null]))
    expect(spanToSamples(item, 100)).toEqual({ start: 100, stop: 100 });
});

test("0.77 s is index 427 of 100 Hz data from -3.5 s, in every function", async () => {
  const common = { info: eegInfo(100), tmin: -3.5 };
  for (const value of [
    new Epochs({ ...common, data: ramp(1, 2, 700) }),
    new Evoked({ ...common, data: ramp(2, 700) }),
    new AverageTFR({ ...common, data: ramp(2, 1, 700), freqs: [10] }),
  ]) {
    expect([value.timeAsIndex(0.77), value.timeAsIndex(0.77, "floor"), value.timeAsIndex("0.77")]).toEqual([
      427, 427, 427,
    ]);
    expect(value.times[427]).toBe(0.77);
    expect((await value.getData({ tmin: 0.77 })).data[0]).toBe(427);
    expect((await value.crop({ tmin: 0.77 }).getData()).data[0]).toBe(427);
    expect(value.crop({ tmax: 0.77 }).nTimes).toBe(428);
  }
});

test("a start off the sample grid is kept, and its own times find their samples", () => {
  const evoked = new Evoked({ info: eegInfo("1000/3"), tmin: "-1/7", data: ramp(2, 500) });
  expect(evoked.crop({ tmin: 0 }).tmin.toString()).toBe("1/875");
  expect([...evoked.times].map((time) => evoked.timeAsIndex(time, "floor"))).toEqual([
    ...evoked.times.keys(),
  ]);
});

test.each([
  ["2002-12-03 19:01:10.7201", DATE],
  ["2002-12-03T21:31:10.720100+02:30", DATE],
  ["1969-12-31T23:59:59.5Z", "1969-12-31T23:59:59.500000Z"],
  ["2099-01-01T00:00:00.000000001Z", "2099-01-01T00:00:00.000000001Z"],
  ["0001-01-01", "0001-01-01T00:00:00.000000Z"],
  [new Date(1500), "1970-01-01T00:00:01.500000Z"],
])("the date %s is %s", (given, expected) => {
  expect(toDate(given)).toBe(expected);
});

test.each(["2001-02-30T00:00:00Z", "03/12/2002", "2002-12-03T25:00", new Date(Number.NaN)])(
  "%s is no date",
  async (given) => {
    expect((await failure(() => dateToSeconds(given))).code).toBe("bad-date");
  },
);
