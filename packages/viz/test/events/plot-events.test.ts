import { Annotations, Events, Info } from "@epochal/core-spec";
import { plotEvents } from "@epochal/viz";
import { expect, test } from "vitest";
import { axisOf, ofClass, pointsOf, textsOf } from "../reading.js";
import { rawOf } from "../samples.js";

const timesOf = (figure) =>
  ofClass(figure, "events").map((row) =>
    pointsOf(row).map(
      ([x]) =>
        +axisOf(figure, "x")
          .invert(x + 0.6)
          .toFixed(2),
    ),
  );

test("each kind has a row with its times and its count", async () => {
  const items = [
    [1100, 0, 2],
    [1200, 0, 1],
    [1450, 0, 2],
  ];
  const figure = await plotEvents(new Events({ items, eventId: { go: 2 }, sfreq: 100 }), {
    firstSample: 1000,
  });
  expect(timesOf(figure)).toEqual([[2], [1, 4.5]]);
  expect(textsOf(figure).slice(-5)).toEqual(["1", "go", "n = 1", "n = 2", "3 events"]);
  expect(textsOf(await plotEvents(new Events({ items })))).toContain("Sample");
});

test("a recording without annotations shows its triggers, on its own clock", async () => {
  const info = new Info({ sfreq: 100, chNames: ["STI 014"], chTypes: "stim" });
  const raw = rawOf((_, sample) => (sample >= 150 && sample < 160 ? 5e6 : 0), { info, firstSample: 7000 });
  expect(timesOf(await plotEvents(raw))).toEqual([[1.5]]);
});

test("no events give a figure that says so", async () => {
  expect(textsOf(await plotEvents(rawOf(() => 0)))).toContain("No annotations or triggers");
});

test("very many events of very many kinds give a small figure that counts them all", async () => {
  const items = Array.from({ length: 50_000 }, (_, i) => ({ onset: i, description: `message ${i % 500}` }));
  const figure = await plotEvents(new Annotations({ items }));
  expect(textsOf(figure)).toEqual(expect.arrayContaining(["471 other kinds", "n = 47100", "50000 events"]));
  expect(figure.toSvg().length).toBeLessThan(200_000);
});
