import { Annotations } from "@epochal/core-spec";
import { concatenateRaws, cropByAnnotations, eventsFromAnnotations, getCleanData } from "@epochal/signal";
import fc from "fast-check";
import { collectNotices, failure } from "test-support";
import { describe, expect, test } from "vitest";
import { rawOf, valuesOf } from "../recording.js";

describe("concatenateRaws", () => {
  test("each annotation stays on its data sample through joining and cropping", async () => {
    const part = fc.record({
      at: fc.nat(49),
      firstSample: fc.nat(999),
      measDate: fc.constantFrom(null, "2001-02-03T04:05:06.7Z", "2020-01-01T00:00:00Z"),
    });
    const property = fc.asyncProperty(
      fc.array(part, { minLength: 1, maxLength: 4 }),
      fc.constantFrom(300, 512, "1000/3"),
      async (parts, sfreq) => {
        const raws = parts.map(({ at, firstSample, measDate }, k) => {
          const raw = rawOf({
            sfreq,
            length: 50,
            firstSample,
            info: { measDate },
            value: (i) => 100 * k + i,
          });
          const item = {
            onset: raw.timeAt(at),
            description: "x",
            chNames: ["A"],
            hed: "Red",
            extras: { value: 100 * k + at },
          };
          return raw.setAnnotations(new Annotations({ items: [item] }));
        });
        const whole = concatenateRaws(raws);
        const joined = whole.crop({ tmin: whole.timeAt(parts[0].at) });
        const values = await valuesOf(joined);
        const found = eventsFromAnnotations(joined).items.map(
          ({ sample, annotation: { extras, hed, chNames } }) => [
            values[sample - joined.firstSample] - extras.value,
            hed,
            chNames,
          ],
        );
        expect(found).toEqual(parts.map(() => [0, "Red", ["A"]]));
      },
    );
    await fc.assert(property, { seed: 1 });
  });

  test("ids stay unique, and no reference leads into another recording", () => {
    const first = rawOf({ items: [{ onset: 1, description: "a", id: "1", extras: { next_ref: "2" } }] });
    const second = rawOf({
      items: [
        { onset: 1, description: "b", id: "1" },
        { onset: 2, description: "c", id: "2", extras: { last_ref: "1" } },
      ],
    });
    const { items } = concatenateRaws([first, second]).annotations;
    expect(
      items.map(({ onset, description, id, extras }) => [`${onset} ${description} ${id}`, extras]),
    ).toEqual([
      ["1 a 1", { next_ref: null }],
      ["10 BAD boundary null", {}],
      ["10 EDGE boundary null", {}],
      ["11 b 1~2", {}],
      ["12 c 2", { last_ref: "1~2" }],
    ]);
  });

  test("channels are matched by name, and bad ones merge", async () => {
    const raw = rawOf({ names: ["A", "B"], length: 1, value: (_, c) => c });
    const { codes, onNotice } = collectNotices();
    const joined = concatenateRaws([raw, raw.reorderChannels(["B", "A"]).setBads(["B"])], { onNotice });
    expect([await valuesOf(joined), joined.info.bads, codes]).toEqual([[0, 0, 1, 1], ["B"], ["bads-merged"]]);
  });

  test.each([
    [{ sfreq: 200 }, /Input 2 .* sampling rate: 200 Hz against 100 Hz/],
    [{ names: ["B"] }, /channels: "B" against "A"/],
    [{ types: "mag" }, /channel "A": mag in "T" against eeg in "V"/],
  ])("refuses %o", async (options, message) => {
    expect((await failure(() => concatenateRaws([rawOf(), rawOf(options)]))).message).toMatch(message);
  });
});

test("cropByAnnotations gives a recording for each span, up to the last sample", async () => {
  const items = [
    { onset: 1, duration: 0.02, description: "a" },
    { onset: 5, description: "b" },
    { onset: 9.98, duration: 0.02, description: "a" },
  ];
  const raw = rawOf({ firstSample: 40, items });
  const pieces = (options) => Promise.all(cropByAnnotations(raw, options).map((piece) => valuesOf(piece)));
  expect(await pieces()).toEqual([[100, 101, 102], [500], [998, 999]]);
  expect(await pieces({ annotations: "a", includeTmax: false })).toEqual([
    [100, 101],
    [998, 999],
  ]);
  expect(await pieces({ annotations: raw.annotations.slice(1, 2) })).toEqual([[500]]);
});

describe("getCleanData", () => {
  const items = [
    { onset: 0.01, duration: 0.01, description: "bad", chNames: ["B"] },
    { onset: 0.02, description: "BAD boundary" },
    { onset: 0.04, duration: 0.02, description: "BAD" },
  ];
  const raw = rawOf({ names: ["A", "B"], length: 6, items });

  test("a span to the end covers the last sample, an instant none, and a channel's span only that channel", async () => {
    const { data } = await getCleanData(raw, { rejectByAnnotation: "nan" });
    expect([...data].join(" ")).toBe("0 1 2 3 NaN NaN 0 NaN 2 3 NaN NaN");
  });

  test("omits what is bad on any picked channel, and gives the times that remain", async () => {
    const { data, shape, times } = await getCleanData(raw);
    expect([[...data], shape, [...times]]).toEqual([
      [0, 2, 3, 0, 2, 3],
      [2, 3],
      [0, 0.02, 0.03],
    ]);
    expect([...(await getCleanData(raw, { picks: "A", start: 1 })).data]).toEqual([1, 2, 3]);
    expect((await getCleanData(raw, { tmin: 0.04 })).shape).toEqual([2, 0]);
  });
});
