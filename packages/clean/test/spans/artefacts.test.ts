import { annotateAmplitude, annotateBreak, annotateFlat, annotateMuscle, annotateNan } from "@epochal/clean";
import { Annotations, Events, Info, Raw } from "@epochal/core-spec";
import { defineSource } from "@epochal/core-spec/plugin";
import { concatenateRaws, filter } from "@epochal/signal";
import { Random } from "@epochal/signal/kernel";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { background, planted, QUIET } from "../planted.js";

const during = (start, stop, change) => (value, time) =>
  time >= start && time < stop ? change(value, time) : value;
const spansOf = ({ items }) =>
  items.map(({ onset, end, chNames }) => [onset.toNumber(), end.toNumber(), chNames.join()]);
/** The first 12 s, before the demo's own movement, starting at a sample other than 0. */
const calm = (options) => background(options).crop({ tmin: 1, tmax: 13, ...QUIET });

test("missing and flat spans are exact to the sample, and a long one does not swallow a short one", async () => {
  const gap = during(2, 2.505, () => Number.NaN);
  const raw = await planted(calm(), {
    C3: gap,
    C4: gap,
    Pz: during(1, 13, () => Number.POSITIVE_INFINITY),
    Oz: during(4, 4.2, () => 5e-4),
    Fz: during(6, 6.05, () => 0),
    Cz: during(11, 13, () => 0),
  });
  const [missing, flat] = [await annotateNan(raw), await annotateFlat(raw)];
  expect(spansOf(missing)).toEqual([
    [1, 12.005, "Pz"],
    [2, 2.505, "C3,C4"],
  ]);
  expect(spansOf(flat)).toEqual([
    [4, 4.2, "Oz"],
    [11, 12.005, "Cz"],
  ]);
  expect([missing.at(1).extras, flat.at(0).extras]).toEqual([{ samples: 101 }, { value: 5e-4 }]);
  expect(spansOf(raw.setAnnotations(flat).annotations)).toEqual(spansOf(flat));
});

test("a span that lies across two blocks of a long recording is one span", async () => {
  const read = ([, { start, stop }]) => ({
    shape: [1, stop - start],
    data: new Float64Array(stop - start).map((_, i) =>
      Math.abs(start + i - 2 ** 21) <= 500 ? 9 : (start + i) % 2,
    ),
  });
  const info = new Info({ sfreq: 1024, chNames: ["A"], chTypes: "eeg" });
  const raw = new Raw({ info, data: defineSource({ shape: [1, 2_200_000], read }) });
  expect(spansOf(await annotateFlat(raw))).toEqual([[2048 - 500 / 1024, 2048 + 501 / 1024, "A"]]);
});

test("a large swing is marked on its own channels, with its size", async () => {
  const jolt = during(5, 5.2, (value) => value + 6e-4);
  const raw = await planted(calm(), { T7: jolt, T8: jolt });
  for (const options of [{}, { reject: { eeg: 3e-4 } }]) {
    const found = await annotateAmplitude(raw, options);
    expect(spansOf(found)).toEqual([[4.6, 5.6, "T7,T8"]]);
    expect(found.at(0).extras.peak_to_peak).toBeCloseTo(6.4e-4, 4);
  }
  expect((await annotateAmplitude(raw.setBads(["T7", "T8"]))).length).toBe(0);
});

test("a step at a joint is no swing", async () => {
  const raised = await planted(calm(), { Cz: (value) => value + 0.01 });
  expect((await annotateAmplitude(concatenateRaws([calm(), raised]))).length).toBe(0);
});

test.each([128, 200, 512])("a burst of muscle is marked at %i Hz, and nothing else is", async (sfreq) => {
  const random = new Random(1);
  const burst = during(5, 6, (value) => value + 40e-6 * random.bell());
  const found = await annotateMuscle(await planted(calm({ sfreq }), { T7: burst, FC5: burst }));
  expect(found.length).toBe(1);
  const [[start, stop, channels]] = spansOf(found);
  expect([start > 4.5 && start <= 5, stop >= 6 && stop < 6.5, channels]).toEqual([true, true, "FC5,T7"]);
  expect(found.at(0).extras.ratio).toBeGreaterThan(4);
});

test("muscle cannot be sought after a low-pass", async () => {
  expect((await failure(() => annotateMuscle(filter(calm(), { hFreq: 30 })))).code).toBe("band-missing");
});

test("breaks are the long times without an event, less a margin beside each event", () => {
  const info = new Info({ sfreq: 10, chNames: ["A"] });
  const items = [20, 22, 50, 64].map((onset) => ({ onset, description: "go" }));
  const annotations = new Annotations({ items: [...items, { onset: 35, description: "BAD_cough" }] });
  const raw = new Raw({
    info,
    firstSample: 70,
    annotations,
    data: { data: new Float64Array(900), shape: [1, 900] },
  });
  const wanted = [
    [0, 15, ""],
    [27, 45, ""],
    [69, 90, ""],
  ];
  expect(spansOf(annotateBreak(raw))).toEqual(wanted);
  const events = new Events({ items: items.map(({ onset }) => ({ sample: 70 + 10 * onset, code: 1 })) });
  expect(spansOf(annotateBreak(raw, { events }))).toEqual(wanted);
});
