import { applyFunction, filter, getCleanData, makeEpochs, simulateRecording } from "@epochal/signal";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { valuesOf } from "../recording.js";

const raw = simulateRecording();
const meanSquare = (values) => values.reduce((sum, value) => sum + value ** 2, 0) / values.length;
const clean = async (value, picks) => (await getCleanData(value, { picks })).data;

test("the same seed gives the same recording, and another seed another", async () => {
  const short = (seed) => simulateRecording({ seed, duration: 10 });
  expect([await short(1).equals(short(1)), await short(1).equals(short(2))]).toEqual([true, false]);
  expect((await failure(() => simulateRecording({ duration: 1 }))).place.field).toBe("duration");
});

test("it has positions, a date, and linked events on exact samples", () => {
  expect([raw.shape, Object.keys(raw.info.montage.positions).length, typeof raw.info.measDate]).toEqual([
    [32, 61_440],
    32,
    "string",
  ]);
  expect([...raw.annotations.count().keys()].sort()).toEqual([
    "BAD_movement",
    "response/left",
    "response/right",
    "stimulus/left",
    "stimulus/right",
  ]);
  for (const { onset, description, extras } of raw.annotations) {
    expect(onset.mul(512).isInteger).toBe(true);
    if (description.startsWith("response"))
      expect(onset.sub(raw.annotations.byId(extras.stimulus_ref).onset).toNumber()).toBe(extras.rt);
  }
});

test("the noise has equal power in each octave, and neighbours share it", async () => {
  const octave = async (lFreq) =>
    meanSquare(
      await clean(
        filter(raw.pick("Fz"), {
          lFreq,
          hFreq: 2 * lFreq,
          lTransBandwidth: lFreq / 8,
          hTransBandwidth: lFreq / 4,
        }),
      ),
    );
  expect(Math.abs(Math.log2((await octave(2)) / (await octave(16))))).toBeLessThan(0.5);
  const fz = await clean(raw, "Fz");
  const apart = async (name) => meanSquare((await clean(raw, name)).map((value, i) => value - fz[i]));
  expect(await apart("FC1")).toBeLessThan((await apart("T8")) / 3);
});

test("a stimulus evokes a parietal P3 and blocks posterior alpha", async () => {
  const evoked = await (await makeEpochs(raw, { events: "stimulus" })).average();
  const p3 = await valuesOf(evoked, { tmin: 0.37, tmax: 0.37, includeTmax: true });
  expect(["Pz", "CP1", "CP2", "POz"]).toContain(evoked.chNames[p3.indexOf(Math.max(...p3))]);
  const alpha = await makeEpochs(filter(raw.pick("Oz"), { lFreq: 8, hFreq: 12 }), {
    events: "stimulus",
    tmin: -0.8,
    tmax: 1,
    baseline: null,
  });
  const power = await applyFunction(alpha, (row) => row.map((value) => value ** 2)).average();
  const [[before], [after]] = await Promise.all([-0.5, 0.55].map((tmin) => valuesOf(power, { tmin })));
  expect(after).toBeLessThan(before / 3);
});

test("the bad span holds an artefact, and the rest none", async () => {
  const dropped = async (options) =>
    (await makeEpochs(raw, { events: "stimulus", tmax: 1.5, ...options })).trials.selection;
  expect(await dropped({ rejectByAnnotation: false, reject: { eeg: 200e-6 } })).toEqual(await dropped({}));
  expect((await dropped({})).length).toBe((await dropped({ rejectByAnnotation: false })).length - 1);
});
