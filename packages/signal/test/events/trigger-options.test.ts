import { findEvents, makeEpochs } from "@epochal/signal";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { marks, rawOf } from "../recording.js";

/** Channels at 100 Hz. Each has its resting value, and then pulses as [start, stop, value]. */
function pulsed(channels, more) {
  const specs = Object.values(channels);
  const value = (i, c) =>
    specs[c].slice(1).findLast(([start, stop]) => i >= start && i < stop)?.[2] ?? specs[c][0];
  return rawOf({ names: Object.keys(channels), types: "stim", value, ...more });
}

async function found(raw, options) {
  const { codes, onNotice } = collectNotices();
  const { items } = await findEvents(raw, { ...options, onNotice });
  return [...items.map(({ sample, code }) => [sample, code]), ...codes];
}

async function cut(raw, options) {
  const { events } = await makeEpochs(raw, { baseline: null, onNotice() {}, ...options });
  return events.items.map(({ sample }) => sample);
}

const idle = pulsed({ Status: [0xff00, [100, 104, 0xff01], [280, 360, 0xfe00], [300, 304, 0xfe01]] });
const falling = pulsed({ Status: [0xffff, [100, 126, 0xfffe], [200, 226, 0xfffd], [300, 326, 0xfffe]] });
const lines = { "STI 001": [0, [100, 110, 5]], "STI 002": [0, [300, 310, 5], [400, 410, 7]] };

test("all trigger channels are read, but for bad ones, and codes that they share get a notice", async () => {
  expect(await found(pulsed(lines))).toEqual([[100, 5], [300, 5], [400, 7], "trigger-codes-shared"]);
  expect(await found(pulsed(lines, { info: { bads: ["STI 002"] } }))).toEqual([[100, 5]]);
});

test("a notice counts the events of each channel when several give some and none was chosen", async () => {
  const raw = pulsed({ A: [0, [100, 110, 1]], B: [0], C: [0, [300, 310, 2], [400, 410, 2]] });
  const { notices, onNotice } = collectNotices();
  await findEvents(raw, { onNotice });
  expect(notices).toMatchObject([
    {
      code: "trigger-channels-merged",
      message: expect.stringContaining('1 from "A", 2 from "C"'),
      facts: { channels: ["A", "C"], counts: [1, 2] },
      remedies: [{ option: "stimChannel", value: "A" }],
    },
  ]);
  expect(await found(raw, { stimChannel: ["A", "C"] })).toHaveLength(3);
  expect(await found(pulsed({ A: [0, [100, 110, 1]], B: [0] }))).toEqual([[100, 1]]);
});

test("with the low polarity, a pulse is on its falling edge and its code is the lines that fell", async () => {
  expect(await found(falling, { triggerPolarity: "low" })).toEqual([
    [100, 1],
    [200, 2],
    [300, 1],
  ]);
  expect(await found(pulsed({ A: [5, [0, 9, 0], [100, 110, 0]] }), { triggerPolarity: "low" })).toEqual([
    [100, 5],
    "initial-trigger",
  ]);
});

test("the zeros in a pause are no low pulse", async () => {
  const items = [{ onset: 5, duration: 1, description: "BAD_ACQ_SKIP" }];
  const raw = pulsed({ A: [255, [100, 110, 254], [500, 600, 0]] }, { items });
  expect(await found(raw, { triggerPolarity: "low" })).toEqual([[100, 1]]);
});

test.each([
  ["a mask", idle, 1, { mask: 255 }, [100, 300]],
  ["the other polarity", falling, 1, { triggerPolarity: "low" }, [100, 300]],
  [
    "another channel",
    pulsed({ ...lines, "STI 014": [0, [100, 110, 1]] }),
    7,
    { stimChannel: "STI 002" },
    [400],
  ],
  [
    "a channel of another type",
    pulsed({ TRIG: [0, [100, 110, 3]] }, { types: "misc" }),
    3,
    { stimChannel: "TRIG" },
    [100],
  ],
])(
  "when no event matches, the error offers %s, which finds them",
  async (_, raw, events, options, samples) => {
    const { code, remedies } = await failure(() => cut(raw, { events }));
    expect([code, Object.fromEntries(remedies.map(({ option, value }) => [option, value]))]).toEqual([
      "no-matching-event",
      options,
    ]);
    expect(await cut(raw, { events, ...options })).toEqual(samples);
  },
);

test("nothing is offered that would not find the code", async () => {
  expect((await failure(() => cut(idle, { events: 9 }))).remedies).toEqual([]);
});

test.each([
  [idle, "initial-trigger", "mask"],
  [falling, "initial-trigger", "triggerPolarity"],
  [pulsed({ A: [0xff00, [0, 10, 0], [100, 110, 0xff01]] }), "initial-trigger", "mask"],
  [pulsed({ A: [255, [0, 10, 254], [100, 110, 254]] }), "initial-trigger", "triggerPolarity"],
  [pulsed({ ...lines, STI101: [0] }), "no-matching-event", "stimChannel"],
])(
  "findEvents says what to set for channel %#, which is not at rest or is empty",
  async (raw, code, option) => {
    const { notices, onNotice } = collectNotices();
    await findEvents(raw, { onNotice });
    expect([notices[0].code, notices[0].remedies[0].option]).toEqual([code, option]);
  },
);

test("a mask asks for the triggers, though there are annotations, and beside tags it gets a notice", async () => {
  const raw = pulsed({ A: [256, [100, 110, 257]] }, { items: marks({ go: [5] }) });
  const { codes, onNotice } = collectNotices();
  expect([await cut(raw, { mask: 255, onNotice }), codes.splice(0)]).toEqual([
    [100],
    ["events-from-triggers"],
  ]);
  expect([await cut(raw, { mask: 255, events: "go", onNotice }), codes]).toEqual([
    [500],
    ["trigger-options-unused"],
  ]);
});
