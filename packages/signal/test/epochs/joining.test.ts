import {
  concatenateEpochs,
  equalizeEpochCounts,
  equalizeEventCounts,
  makeEpochs,
  where,
} from "@epochal/signal";
import { collectNotices, failure } from "test-support";
import { describe, expect, test } from "vitest";
import { marks, rawOf, valuesOf } from "../recording.js";

describe("concatenateEpochs", () => {
  const run = (text, firstSample) =>
    rawOf({
      firstSample,
      items: [
        { onset: 2.1, description: "word", id: "w", extras: { text } },
        {
          onset: 2,
          description: "go",
          id: "g",
          hed: "Red",
          extras: { word_ref: "w", lost_ref: `gone-${text}` },
        },
        { onset: 5, description: "end", id: text === "cat" ? "gone-dog" : null },
      ],
    });

  test("cropped sets with a baseline join, are corrected once, and keep their annotations", async () => {
    const cut = async (raw) =>
      (await makeEpochs(raw, { events: "go", baseline: [-0.2, 0] })).crop({ tmin: 0 });
    const joined = concatenateEpochs([await cut(run("cat", 0)), await cut(run("dog", 77))]);
    const once = Array.from({ length: 51 }, (_, i) => 10 + i);
    expect(await valuesOf(joined)).toEqual([...once, ...once]);
    expect(joined.baseline.window.map(String)).toEqual(["-1/5", "0"]);
    const inside = joined
      .annotationsPerEpoch()
      .map(({ items }) => items.map(({ onset, extras }) => `${onset} ${extras.text}`));
    expect(inside).toEqual([
      ["0 undefined", "1/10 cat"],
      ["0 undefined", "1/10 dog"],
    ]);
    expect(joined.trials.selection).toEqual([0, 3]);
  });

  test("conflicting code maps are an error", async () => {
    const cut = (eventId) => makeEpochs(rawOf(), { events: [[200, 0, Object.values(eventId)[0]]], eventId });
    for (const other of [{ go: 2 }, { stop: 1 }])
      expect(
        (await failure(async () => concatenateEpochs([await cut({ go: 1 }), await cut(other)]))).code,
      ).toBe("event-id-conflict");
  });

  test("ids in the metadata follow their annotations, and never lead into another set", async () => {
    const joined = concatenateEpochs(
      await Promise.all([run("cat"), run("dog")].map((raw) => makeEpochs(raw, { events: "go" }))),
    );
    const rows = joined.metadata.toRows();
    expect(rows.map((row) => joined.annotations.byId(row.word_ref).extras.text)).toEqual(["cat", "dog"]);
    expect(rows.map(({ id, hed }) => [id, hed])).toEqual([
      ["g", "Red"],
      ["g~2", "Red"],
    ]);
    expect(joined.events.items.map(({ annotation }) => annotation.id)).toEqual(["g", "g~2"]);
    expect(rows[1].lost_ref).toBeNull();
  });

  test("an annotation long after a set's last epoch does not land in the next set", async () => {
    const epochs = await makeEpochs(rawOf({ length: 3000, items: marks({ go: [2], late: [14.6] }) }), {
      events: "go",
    });
    const { codes, onNotice } = collectNotices();
    expect(
      concatenateEpochs([epochs, epochs], { onNotice })
        .annotationsPerEpoch()
        .map(({ length }) => length),
    ).toEqual([1, 1]);
    expect(codes).toEqual(["annotations-dropped"]);
  });

  test("without offsets, sets from one recording keep their samples and share its annotations", async () => {
    const raw = run("cat", 5);
    const joined = concatenateEpochs(
      [await makeEpochs(raw, { events: "end" }), await makeEpochs(raw, { events: "go" })],
      { addOffset: false },
    );
    expect(joined.events.items.map(({ sample }) => sample)).toEqual([505, 205]);
    expect(joined.annotations.equals(raw.annotations)).toBe(true);
    expect(joined.metadata.column("hed")).toEqual([null, "Red"]);
  });

  test.each([
    [{ tmax: 0.4 }, /its times/],
    [{ baseline: null }, /its baseline: none against mean/],
  ])("refuses %o", async (options, message) => {
    const sets = [await makeEpochs(run("a")), await makeEpochs(run("a"), options)];
    expect((await failure(() => concatenateEpochs(sets))).message).toMatch(message);
  });
});

describe("equal counts", () => {
  const cut = () =>
    makeEpochs(rawOf({ items: marks({ "a/x": [1, 2, 5, 6, 8.5], "b/x": [5.2, 8], c: [3] }) }));
  const samplesOf = ({ events }) => events.items.map(({ sample }) => sample);

  test("keep the epochs closest in time, and those in no condition", async () => {
    const equal = equalizeEventCounts(await cut(), { eventIds: ["a", "b"] });
    expect(samplesOf(equal)).toEqual([300, 500, 520, 800, 850]);
    expect(equal.dropLog[0]).toEqual(["EQUALIZED_COUNT"]);
  });

  test("across sets, at random, follow the seed", async () => {
    const epochs = await cut();
    const draw = (seed) =>
      equalizeEpochCounts([epochs.select("a"), epochs.select("b")], { method: "random", seed }).map(
        samplesOf,
      );
    expect(draw(1).map(({ length }) => length)).toEqual([2, 2]);
    expect(draw(1)).toEqual(draw(1));
    expect(new Set([1, 2, 3, 4, 5].map((seed) => String(draw(seed)))).size).toBeGreaterThan(2);
  });

  test("refuse conditions that overlap or are empty", async () => {
    const epochs = await cut();
    expect((await failure(() => equalizeEventCounts(epochs, { eventIds: ["a", "x"] }))).message).toMatch(
      /overlap/,
    );
    expect(
      (await failure(() => equalizeEventCounts(epochs, { eventIds: ["a", where("1 > 2")] }))).message,
    ).toMatch(/no epoch/);
  });
});
