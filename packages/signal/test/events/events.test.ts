import { Annotations, Events, Rational } from "@epochal/core-spec";
import { annotationsFromEvents, eventsFromAnnotations, makeFixedLengthEvents } from "@epochal/signal";
import { failure } from "test-support";
import { describe, expect, test } from "vitest";
import { marks, rawOf } from "../recording.js";

const samplesOf = (events) => events.items.map(({ sample }) => sample);
const described = (...names) => rawOf({ items: names.map((description, i) => ({ onset: i, description })) });

describe("eventsFromAnnotations", () => {
  test("codes follow the sorted descriptions, and bad spans and edges are left out", () => {
    const events = eventsFromAnnotations(described("b", "Bad_x", "a", "EDGE", "10", "9", "😀", "\uff21"));
    expect(events.eventId).toEqual({ 10: 1, 9: 2, a: 3, b: 4, "\uff21": 5, "😀": 6 });
    expect(samplesOf(events)).toEqual([0, 200, 400, 500, 600, 700]);
  });

  test("a map, a function and a pattern choose and number the events", () => {
    const raw = described("go", "stop", "constructor", "BAD go");
    expect(eventsFromAnnotations(raw, { eventId: { stop: 0, unused: 4 } }).toRows()).toEqual([[100, 0, 0]]);
    expect(
      eventsFromAnnotations(raw, { eventId: (name) => (name === "go" ? null : name.length) }).eventId,
    ).toEqual({ stop: 4, constructor: 11 });
    expect(eventsFromAnnotations(raw, { regexp: "go" }).eventId).toEqual({ go: 1 });
    expect(eventsFromAnnotations(raw, { regexp: /go/g }).eventId).toEqual({ "BAD go": 1, go: 2 });
    expect(eventsFromAnnotations(raw, { regexp: null }).length).toBe(4);
  });

  test("BrainVision markers get that format's codes", () => {
    const raw = described(
      "Stimulus/S  7",
      "Response/R 12",
      "Optic/O  1",
      "SyncStatus/Sync On",
      "New Segment/",
      "Comment/b",
      "Comment/a",
      "Event/254",
    );
    const codes = (options) => eventsFromAnnotations(raw, options).items.map(({ code }) => code);
    expect(codes()).toEqual([7, 1012, 2001, 99998, 99999, 10002, 10001, 254]);
    expect(codes({ eventId: "sorted" })).toEqual([7, 6, 5, 8, 4, 2, 1, 3]);
    expect(eventsFromAnnotations(described("x"), { eventId: "brainvision" }).eventId).toEqual({ x: 10001 });
  });

  test("descriptions that only look like BrainVision's get sorted codes", () => {
    expect(eventsFromAnnotations(described("Stimulus/left", "Response/left", "Event/7")).eventId).toEqual({
      "Event/7": 1,
      "Response/left": 2,
      "Stimulus/left": 3,
    });
  });

  test("onsets round to even or are cut, before the first sample is added", () => {
    const raw = rawOf({ firstSample: 7, items: marks({ x: ["0.005", "0.015", "0.029"] }) });
    expect(samplesOf(eventsFromAnnotations(raw))).toEqual([7, 9, 10]);
    expect(samplesOf(eventsFromAnnotations(raw, { rounding: "floor" }))).toEqual([7, 8, 9]);
  });

  test.each([300, 512, 2048])(
    "an onset on sample 1 at %i Hz gives sample 1 under every rounding",
    (sfreq) => {
      const raw = rawOf({ sfreq, items: marks({ x: [1 / sfreq] }) });
      for (const rounding of ["nearest", "floor"])
        expect(samplesOf(eventsFromAnnotations(raw, { rounding }))).toEqual([1]);
    },
  );

  test("chunked and plain events start on the same sample, and only whole chunks count", () => {
    const items = [
      { onset: 1, duration: 0.3, description: "a" },
      { onset: 1.05, duration: 0.19, description: "b" },
    ];
    const raw = rawOf({ firstSample: 100, items });
    expect(samplesOf(eventsFromAnnotations(raw))).toEqual([200, 205]);
    expect(samplesOf(eventsFromAnnotations(raw, { chunkDuration: 0.1 }))).toEqual([200, 205, 210, 220]);
  });

  test("says what is wrong", async () => {
    expect(eventsFromAnnotations(rawOf()).length).toBe(0);
    expect((await failure(() => eventsFromAnnotations(described("BAD")))).message).toMatch(
      /There are: "BAD"/,
    );
    const raw = rawOf({ items: [{ onset: 0, duration: 5, description: "a" }] });
    expect((await failure(() => eventsFromAnnotations(raw, { chunkDuration: 1e-9 }))).code).toBe(
      "limit-exceeded",
    );
    for (const options of [{ chunkDuration: 0 }, { regexp: "(" }, { eventId: "a" }, { eventId: () => 1.5 }])
      expect((await failure(() => eventsFromAnnotations(raw, options))).code).toBe("bad-argument");
  });
});

describe("annotationsFromEvents", () => {
  test.each([{}, { measDate: "2020-01-01T00:00:00Z" }])("undoes eventsFromAnnotations, with %o", (info) => {
    const item = {
      onset: Rational.of(7, 300),
      duration: 1,
      description: "a",
      extras: { n: 1 },
      hed: "Red",
      id: "x",
    };
    const raw = rawOf({ sfreq: 300, firstSample: 1234, info, items: [item] });
    for (const options of [{}, { firstSample: 1234 }])
      expect(
        raw
          .setAnnotations(annotationsFromEvents(eventsFromAnnotations(raw), options))
          .annotations.equals(raw.annotations),
      ).toBe(true);
  });

  test("a map names the codes and leaves out the rest; chunks share no id", async () => {
    const events = new Events({
      items: [
        [10, 0, 1],
        [20, 0, 2],
      ],
    });
    const annotations = annotationsFromEvents(events, { sfreq: 100, eventDesc: { 2: "two" } });
    expect(annotations.equals(new Annotations({ offset: 0, items: marks({ two: [0.2] }) }))).toBe(true);
    expect((await failure(() => annotationsFromEvents(events))).place.field).toBe("sfreq");
    const raw = rawOf({ items: [{ onset: 0, duration: 2, description: "a", id: "x" }] });
    const chunks = annotationsFromEvents(eventsFromAnnotations(raw, { chunkDuration: 1 }));
    expect(chunks.items.map(({ id, end }) => [id, end.toNumber()])).toEqual([
      [null, 0],
      [null, 1],
    ]);
  });
});

describe("makeFixedLengthEvents", () => {
  test("fills the recording, the last stretch ending on its last sample", () => {
    expect(samplesOf(makeFixedLengthEvents(rawOf({ firstSample: 5 }), { duration: 2.5 }))).toEqual([
      5, 255, 505, 755,
    ]);
    expect(
      samplesOf(makeFixedLengthEvents(rawOf(), { start: 1, stop: 2, duration: 0.5, overlap: 0.2 })),
    ).toEqual([100, 130]);
  });

  test("a step that is no whole number of samples does not drift", () => {
    const samples = samplesOf(makeFixedLengthEvents(rawOf(), { duration: "1/3" }));
    expect([samples.length, ...samples.slice(-3)]).toEqual([30, 900, 933, 966]);
  });

  test.each([{ duration: 11 }, { overlap: 1 }, { start: -1 }, { duration: 0 }])(
    "refuses %o",
    async (options) => {
      expect((await failure(() => makeFixedLengthEvents(rawOf(), options))).code).toBe("bad-argument");
    },
  );
});
