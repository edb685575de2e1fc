import { Events, Table } from "@epochal/core-spec";
import { dropBad, eventsFromAnnotations, makeEpochs } from "@epochal/signal";
import { collectNotices, failure } from "test-support";
import { describe, expect, test } from "vitest";
import { marks, rawOf, recording, triggerRaw, valuesOf, watched } from "../recording.js";

const SHORT = { tmin: 0, tmax: 0.02 };

test("two events on one sample give two epochs, each with its metadata row", async () => {
  const items = [
    { onset: 2, description: "a", extras: { n: 1 } },
    { onset: 2, description: "b", extras: { n: 2 } },
  ];
  const epochs = await makeEpochs(rawOf({ items }), { ...SHORT, metadata: { tmin: 0, tmax: 0 } });
  expect(epochs.metadata.toRows()).toEqual([
    { n: 1, event_name: "a", a: 0, b: 0 },
    { n: 2, event_name: "b", a: 0, b: 0 },
  ]);
  expect(await valuesOf(epochs)).toEqual([200, 201, 202, 200, 201, 202]);
});

test("a bad span on another channel leaves the epoch", async () => {
  const raw = rawOf({
    names: ["A", "B"],
    items: [...marks({ go: [2] }), { onset: 2, duration: 1, description: "BAD_b", chNames: ["B"] }],
  });
  expect((await makeEpochs(raw, { picks: "A" })).dropLog).toEqual([[]]);
  expect((await makeEpochs(raw)).dropLog).toEqual([["BAD_b"]]);
});

test("each epoch keeps its row and index, each drop has a reason, and missing differs from empty", async () => {
  const raw = rawOf({ items: marks({ go: [0.1, 2, 4, 6, 9.8], other: [3] }) });
  const metadata = new Table({
    correct: [true, true, null, false, true],
    note: ["first", "", null, "x", "last"],
  });
  const epochs = await makeEpochs(raw, { events: "go", metadata });
  expect(epochs.dropLog).toEqual([["NO_DATA"], [], ["IGNORED"], [], [], ["TOO_SHORT"]]);
  expect(epochs.trials.selection).toEqual([1, 3, 4]);
  expect(epochs.metadata.columns).toEqual([
    { name: "correct", type: "boolean", values: [true, null, false] },
    { name: "note", type: "string", values: ["", null, "x"] },
  ]);
});

test("0.77 s is index 427 of 100 Hz epochs from -3.5 s, for the baseline too", async () => {
  const epochs = await makeEpochs(rawOf({ items: marks({ go: [5] }) }), {
    tmin: -3.5,
    tmax: 1,
    baseline: [0.77, 0.77],
  });
  expect(epochs.timeAsIndex(0.77)).toBe(427);
  expect((await valuesOf(epochs)).indexOf(0)).toBe(427);
});

test("extras, HED and ids become metadata, and a reference leads to its annotation", async () => {
  const items = [
    { onset: 1, description: "word", id: "w", extras: { text: "cat" } },
    { onset: 2, description: "fixation", id: "f", hed: "Fixate", extras: { word_ref: "w", id: 7 } },
  ];
  const raw = rawOf({ items });
  const epochs = await makeEpochs(raw.setAnnotations(raw.annotations.with({ hedVersion: "8.4.0" })), {
    events: "fixation",
  });
  expect(epochs.metadata.toRows()).toEqual([{ word_ref: "w", "extras.id": 7, hed: "Fixate", id: "f" }]);
  expect(epochs.annotations.byId("w").extras.text).toBe("cat");
  expect(epochs.annotations.hedVersion).toBe("8.4.0");
});

test("an extra that is named like an event is kept beside that event's latency", async () => {
  const items = [{ onset: 1, description: "go", extras: { response: "yes" } }, ...marks({ response: [1.5] })];
  const { metadata } = await makeEpochs(rawOf({ items }), { events: "go", metadata: {} });
  expect(metadata.row(0)).toEqual({ "extras.response": "yes", event_name: "go", go: 0, response: 0.5 });
});

test("each epoch lists its annotations in its own time, also after cropping and decimation", async () => {
  const raw = rawOf({
    firstSample: 33,
    items: [...marks({ go: [3, 6], key: [3.4, 6.6] }), { onset: 2, duration: 0.9, description: "cue" }],
  });
  const epochs = (await makeEpochs(raw.crop({ tmin: 1 }), { events: "go" })).decimate(2);
  const listed = epochs
    .annotationsPerEpoch()
    .map(({ items }) => items.map(({ description, onset }) => `${description} ${onset}`));
  expect(listed).toEqual([["cue -1", "go 0", "key 2/5"], ["go 0"]]);
  const seen = [];
  for await (const { name, data } of epochs) seen.push([name, data.shape]);
  expect(seen).toEqual([
    ["go", [1, 36]],
    ["go", [1, 36]],
  ]);
});

describe("rejection", () => {
  test.each([
    ["a span that ends where the epoch starts", 1, 1, true],
    ["a span that starts where it ends", 2.03, 1, true],
    ["a span over its last sample", 2.02, 0.01, false],
    ["an instant at its start", 2, 0, true],
    ["an instant inside", 2.01, 0, false],
  ])("%s", async (_, onset, duration, kept) => {
    const raw = rawOf({ items: [...marks({ go: [2] }), { onset, duration, description: "bad" }] });
    expect((await makeEpochs(raw, SHORT)).length).toBe(kept ? 1 : 0);
  });

  test("limits name the channels, spare bad ones, and hold within their window", async () => {
    const value = (i, c) => (i === 230 && c < 2 ? 50 : c === 2 && i > 300 ? 0 : i % 2);
    const raw = rawOf({ names: ["A", "B", "C"], value, info: { bads: ["B"] }, items: marks({ go: [2, 5] }) });
    const limits = { reject: { eeg: 10 }, flat: { eeg: 0.5 } };
    expect((await makeEpochs(raw, limits)).dropLog).toEqual([["A"], ["C"]]);
    expect((await makeEpochs(raw, { ...limits, preload: true })).dropLog).toEqual([["A"], ["C"]]);
    expect((await dropBad(await makeEpochs(raw), limits)).dropLog).toEqual([["A"], ["C"]]);
    expect((await makeEpochs(raw, { ...limits, rejectTmax: 0.3 })).dropLog).toEqual([[], ["C"]]);
    expect((await makeEpochs(raw, { ...limits, rejectTmax: 0.31 })).dropLog).toEqual([["A"], ["C"]]);
  });

  test("losing every epoch is a notice that names the causes", async () => {
    const { notices, onNotice } = collectNotices();
    const epochs = await makeEpochs(rawOf({ items: marks({ go: [0, 2, 4] }) }), {
      reject: { eeg: 0.1 },
      onNotice,
    });
    expect(notices).toEqual([
      {
        code: "all-epochs-dropped",
        facts: { count: 3, total: 3 },
        message: 'Dropped all 3 epochs: "A" (2), "NO_DATA" (1, outside the recording).',
      },
    ]);
    expect((await epochs.getData()).shape).toEqual([0, 1, 71]);
  });
});

describe("the events", () => {
  const raw = rawOf({
    names: ["A", "STI"],
    types: ["eeg", "stim"],
    value: (i, c) => (c === 0 ? i : ({ 300: 5, 600: 7 }[i] ?? 0)),
    items: [
      ...marks({ "go/left": [1], "go/right": [2], stop: [4] }),
      { onset: 8, duration: 0.1, description: "BAD_blink" },
    ],
  });
  const chosen = async (options) => {
    const { events } = await makeEpochs(raw, { ...SHORT, ...options });
    return events.items.map(({ sample, code }) => `${events.nameOf(code)} ${code} ${sample}`);
  };

  test("are tags, a list of tags, codes of the trigger channel, or bad spans by name", async () => {
    expect(await chosen({ events: "left/go" })).toEqual(["go/left 1 100"]);
    expect(await chosen({ events: ["stop", "right"] })).toEqual(["go/right 2 200", "stop 3 400"]);
    expect(await chosen({ events: "7" })).toEqual(["7 7 600"]);
    expect(await chosen({ events: "BAD_blink", rejectByAnnotation: false })).toEqual(["BAD_blink 4 800"]);
  });

  test("are a list, with tags or a map that choose among it", async () => {
    expect(await chosen({ events: eventsFromAnnotations(raw), eventId: "stop" })).toEqual(["stop 3 400"]);
    expect(
      await chosen({
        events: [
          [50, 0, 1],
          [60, 0, 2],
        ],
        eventId: { tone: 2 },
      }),
    ).toEqual(["tone 2 60"]);
    expect(await chosen({ eventId: { stop: 9 } })).toEqual(["stop 9 400"]);
    expect(await chosen({ eventId: { tone: 5 } })).toEqual(["tone 5 300"]);
    expect(await chosen({ events: new Events({ items: [[3004, 0, 1]], sfreq: 1000 }) })).toEqual(["1 1 300"]);
  });

  test.each([
    [{ events: "og" }, /No event matches "og"\. The annotations are: "go\/left"/],
    [{ events: "9" }, /No event matches "9"\. There are: "5", "7"/],
    [{ events: [] }, /empty/],
    [{ events: [[1, 0, 1]], eventId: { a: 2 } }, /No event has a code of 2/],
    [{ tmin: 1, tmax: 0 }, /^tmin: The start .* is after the end/],
    [{ tmin: -200, tmax: 800 }, /in seconds/],
    [{ baseline: [-1, 0] }, /reaches outside/],
    [{ tmin: 0, baseline: [null, 0] }, /single sample/],
    [{ reject: { mag: 1 } }, /No channel is of type "mag"/],
    [{ reject: 1e-4 }, /by channel type/],
    [{ metadata: new Table({ a: [1] }) }, /1 row for 3 chosen events/],
  ])("refuses %o", async (options, message) => {
    expect((await failure(() => makeEpochs(raw, options))).message).toMatch(message);
  });
});

test("the default baseline is the part up to 0 s, and spares channels that are no signal", async () => {
  const raw = rawOf({ names: ["A", "M"], types: ["eeg", "misc"], items: marks({ go: [2] }) });
  expect(await valuesOf(await makeEpochs(raw, { tmin: -0.02, tmax: 0.01 }))).toEqual([
    -1, 0, 1, 2, 198, 199, 200, 201,
  ]);
  expect(await valuesOf(await makeEpochs(raw, { tmin: -0.03, tmax: -0.01, picks: "A" }))).toEqual([-1, 0, 1]);
  expect((await makeEpochs(raw, SHORT)).baseline).toBeNull();
});

test("lazy epochs read nothing until asked, then neighbours together, and equal loaded ones", async () => {
  const { value: raw, reads } = watched(recording());
  const lazy = await makeEpochs(raw, { decim: 2 });
  expect(reads).toEqual([]);
  const loaded = await makeEpochs(raw, { decim: 2, preload: true });
  expect([loaded.source.loaded, reads.length < 3]).toEqual([true, true]);
  const part = (epochs) => epochs.select([5, 2, 2]).pick(["Pz", "Fz"]).crop({ tmin: 0.1 });
  expect(await part(lazy).equals(part(loaded))).toBe(true);
});

test("stops when cancelled", async () => {
  const options = { reject: { eeg: 1 }, signal: AbortSignal.abort() };
  expect((await failure(() => makeEpochs(recording(), options))).code).toBe("aborted");
});

describe("events are chosen by their codes, as in MNE", () => {
  const raw = rawOf({ items: marks({ "go/left": [2], "go/right": [4], "press/left": [6] }) });

  test.each([
    [{ eventId: 2 }, { "go/right": 2 }],
    [
      { events: eventsFromAnnotations(raw), eventId: [1, 3] },
      { "go/left": 1, "press/left": 3 },
    ],
    [{ events: "go", eventId: "left" }, { "go/left": 1 }],
  ])("case %#", async (options, eventId) => {
    const epochs = await makeEpochs(raw, options);
    expect([epochs.events.eventId, epochs.length]).toEqual([eventId, Object.keys(eventId).length]);
  });

  test("numbers as events are codes on the trigger channel", async () => {
    const triggers = triggerRaw([0, 5, 0, 6, 0, 7, 0, 0, 0]);
    expect((await makeEpochs(triggers, { ...SHORT, events: [5, 7] })).events.toRows()).toEqual([
      [1, 0, 5],
      [5, 0, 7],
    ]);
  });

  test.each([[{ events: "go", eventId: "press" }], [{ eventId: 9 }]])(
    "%j matches nothing",
    async (options) => {
      expect((await failure(() => makeEpochs(raw, options))).code).toBe("no-matching-event");
    },
  );
});

test("a limit that can only be meant in microvolts gets a notice", async () => {
  const raw = rawOf({ items: marks({ go: [2] }), value: () => 0 });
  const { codes, onNotice } = collectNotices();
  await makeEpochs(raw, { reject: { eeg: 150e-6 }, onNotice });
  await makeEpochs(raw, { reject: { eeg: 150 }, onNotice });
  expect(codes).toEqual(["implausible-size"]);
});

test("a baseline that is asked for corrects picks that take none by default", async () => {
  const raw = rawOf({ names: ["A", "P"], types: ["eeg", "pupil"], items: marks({ cue: [1], go: [2] }) });
  const first = async (options) =>
    (await valuesOf(await makeEpochs(raw, { events: "go", picks: "P", ...options })))[0];
  expect(await first({})).toBe(180);
  expect(await first({ baseline: [null, 0] })).toBe(-10);
  expect(await first({ baselineEvent: "cue" })).toBe(90);
});
