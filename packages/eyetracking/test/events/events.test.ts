import { Annotations, jsonFormat, readValues, writeValues } from "@epochal/core-spec";
import { protobufFormat } from "@epochal/core-spec/protobuf";
import {
  addIncomingSaccades,
  calibrationsOf,
  dropSaccadeEpochs,
  eyeEventTable,
  fixationsOf,
  incomingSaccade,
  makeEyeEvents,
  measureEyeEvents,
  mergeEyes,
  saccadesOf,
  screenOf,
  setScreen,
  simulateGaze,
  trackerAnnotations,
} from "@epochal/eyetracking";
import { fifFormat, readRawFif, writeRawFif } from "@epochal/io-fif";
import { bidsEventsFormat, csvFormat, txtFormat } from "@epochal/io-text";
import { concatenateEpochs, concatenateRaws, makeEpochs } from "@epochal/signal";
import { failure, scratchFolder } from "test-support";
import { describe, expect, test } from "vitest";
import { block, rawOf, readAsc, spans } from "../builders.js";

const scratch = scratchFolder();
const measured = (options) => measureEyeEvents(simulateGaze({ duration: 6, ...options }));
const incomingAmplitudes = (value) =>
  fixationsOf(value).map((fixation) => incomingSaccade(value, fixation)?.extras.amplitude_deg ?? null);

describe("entry", () => {
  const saccade = { onset: 1, duration: 0.04, description: "saccade" };

  test("locks events and keeps extras of the caller's own", () => {
    const [event] = saccadesOf(makeEyeEvents([{ ...saccade, extras: { amplitude_deg: 3, trial: 2 } }]));
    expect([event.locked, event.extras]).toEqual([true, { amplitude_deg: 3, trial: 2 }]);
  });

  test.each([
    [{ extras: { amplitude_deg: -1 } }, /saccade at 1 s, amplitude_deg: .*at least 0/],
    [{ extras: { eye: "L" } }, /eye: .*"left"/],
    [{ description: "glance" }, /none of "saccade"/],
    [{ duration: 0 }, /duration/],
  ])("refuses %j", async (change, message) => {
    expect((await failure(() => makeEyeEvents([{ ...saccade, ...change }]))).message).toMatch(message);
  });

  test("an accessor refuses extras that would break its type", async () => {
    const foreign = new Annotations({ items: [{ ...saccade, extras: { amplitude_deg: "large" } }] });
    expect((await failure(() => saccadesOf(foreign))).code).toBe("wrong-type");
  });
});

describe("measurements", () => {
  const items = [
    { onset: 0, duration: 0.3, description: "saccade" },
    { onset: 0.3, duration: 0.3, description: "fixation" },
  ];
  const screen = { resolution: [1000, 2000], size: [1, 1], distance: 0.5 };

  test("are angles at the eye, and not pixels times a constant", async () => {
    const rows = {
      xpos_left: [500, 750, 1000, 499, 501, Number.NaN],
      ypos_left: [1000, 500, 0, 1000, 1002, Number.NaN],
      pupil_left: [1, 1, 1, 10, 20, 0],
    };
    const raw = await measureEyeEvents(setScreen(rawOf(rows, { sfreq: 10, items }), screen));
    const [[saccade], [fixation]] = [saccadesOf(raw), fixationsOf(raw)];
    // From the centre to a corner of a cube's face, seen from the cube's centre.
    expect(saccade.extras.amplitude_deg).toBeCloseTo((Math.acos(1 / Math.sqrt(3)) * 180) / Math.PI, 5);
    expect(fixation.extras).toMatchObject({
      eye: "left",
      x_px: 500,
      y_px: 1001,
      pupil_size_au: 15,
      saccade_ref: saccade.id,
    });
    expect(fixation.extras.dispersion_deg).toBeCloseTo(((0.003 / 0.5) * 180) / Math.PI, 4);
  });

  test("need no screen for gaze in radians, and give a steady speed exactly", async () => {
    const x = Array.from({ length: 300 }, (_, i) => (-0.2 * i * Math.PI) / 180);
    const [{ extras }] = saccadesOf(
      await measureEyeEvents(rawOf({ xpos: x, ypos: x.map(() => 0) }, { unit: "rad", items })),
    );
    expect(extras).toMatchObject({
      amplitude_deg: 29.8,
      peak_velocity_deg_s: 100,
      angle_deg: 180,
      start_x_rad: 0,
    });
  });

  test("fill in what is missing, and replace the rest only when asked", async () => {
    const raw = simulateGaze({ duration: 2 });
    const stated = raw.setAnnotations(
      raw.annotations.map((item) => ({ ...item, extras: { amplitude_deg: 99 } })),
    );
    expect(saccadesOf(await measureEyeEvents(stated))[0].extras).toMatchObject({
      amplitude_deg: 99,
      angle_deg: expect.any(Number),
    });
    expect(
      saccadesOf(await measureEyeEvents(stated, { remeasure: true }))[0].extras.amplitude_deg,
    ).toBeLessThan(13);
  });
});

describe("measurements and links survive", () => {
  const plugins = [jsonFormat, protobufFormat, fifFormat, csvFormat, txtFormat, bidsEventsFormat];

  test.each(["a.json", "a.pb", "a-annot.fif", "a.csv", "a.txt", "a_events.tsv"])(
    "a file named %s",
    async (name) => {
      const { annotations } = await measured({ eyes: ["left", "right"] });
      await writeValues(scratch(name), annotations, { plugins });
      const [back] = await readValues(scratch(name), { plugins });
      expect(eyeEventTable(back).toRows()).toEqual(eyeEventTable(annotations).toRows());
      expect(back.items.every(({ locked }) => locked)).toBe(true);
    },
  );

  test("a FIF recording, with the screen, the calibration and the early messages", async () => {
    const raw = await readAsc([
      "MSG 10 !CAL CALIBRATION HV9 L LEFT GOOD",
      block(100, 120, {}, ["EFIX L 100 110 12 5 6 900"]),
      block(200, 220),
    ]);
    await writeRawFif(scratch("eye_raw.fif"), raw);
    const back = await readRawFif(scratch("eye_raw.fif"));
    expect([screenOf(back), calibrationsOf(back)]).toEqual([
      { pixelsPerDegree: [40, 40] },
      calibrationsOf(raw),
    ]);
    expect(trackerAnnotations(back).equals(trackerAnnotations(raw))).toBe(true);
  });

  test("cropping and joining, after which a link to a saccade that went is absent", async () => {
    const [first, whole] = [await measured({ seed: 2 }), await measured()];
    const second = whole.crop({ tmin: fixationsOf(whole)[1].onset });
    expect(incomingAmplitudes(whole)[1]).toBeGreaterThan(0);
    expect(incomingAmplitudes(second)).toEqual([null, ...incomingAmplitudes(whole).slice(2)]);
    expect(eyeEventTable(second).row(0)).toMatchObject({ saccade_ref: null, saccade_amplitude_deg: null });
    expect(incomingAmplitudes(concatenateRaws([first, second]))).toEqual([
      ...incomingAmplitudes(first),
      ...incomingAmplitudes(second),
    ]);
  });

  test("joining epochs, whose ids then change", async () => {
    const parts = [];
    for (const seed of [1, 2])
      parts.push(await makeEpochs(await measured({ seed }), { events: "fixation", tmin: -0.1, tmax: 0.1 }));
    const amplitudes = (epochs) => addIncomingSaccades(epochs).metadata.column("saccade_amplitude_deg");
    expect(amplitudes(parts[1]).filter(Boolean).length).toBeGreaterThan(5);
    expect(amplitudes(concatenateEpochs(parts))).toEqual(parts.flatMap(amplitudes));
  });
});

test("the table has a row for each event, and a fixation's holds its incoming saccade", async () => {
  const raw = await measured({ eyes: ["left", "right"] });
  const table = eyeEventTable(raw, { eye: "right" });
  const [, saccade, fixation] = table.toRows();
  expect(table.length).toBe(raw.annotations.length / 2);
  expect(fixation).toMatchObject({
    description: "fixation",
    eye: "right",
    amplitude_deg: null,
    saccade_ref: saccade.id,
    saccade_duration: saccade.duration,
    saccade_amplitude_deg: saccade.amplitude_deg,
  });
});

test("merging the eyes averages measurements, follows links, and leaves a lone event", () => {
  const event = (description, id, onset, duration, extras = {}) => ({
    description,
    id,
    onset,
    duration,
    extras: { eye: id.split("-")[1], ...extras },
  });
  const merged = mergeEyes(
    makeEyeEvents([
      event("saccade", "s-left-1", 1, 0.04, { amplitude_deg: 4, angle_deg: 170 }),
      event("saccade", "s-right-1", 1.002, 0.042, { amplitude_deg: 5, angle_deg: -150 }),
      event("fixation", "f-right-1", 1.044, 0.3, { saccade_ref: "s-right-1" }),
      event("fixation", "f-left-1", 1.04, 0.1, { saccade_ref: "s-left-1" }),
      event("BAD_blink", "b-left-1", 2, 0.1),
      event("BAD_blink", "b-right-1", 2.01, 0.12),
    ]),
  );
  expect(spans(merged)).toEqual([
    ["saccade", 1000, 40],
    ["fixation", 1040, 100],
    ["fixation", 1044, 300],
    ["BAD_blink", 2000, 130],
  ]);
  expect(merged.at(0).extras).toEqual({ eye: "both", amplitude_deg: 4.5, angle_deg: -170 });
  expect(incomingAmplitudes(merged)).toEqual([4.5, 4.5]);
});

test("work on epochs that have no eye events fails, so that it cannot pass for done", async () => {
  const epochs = await makeEpochs(
    rawOf({ Cz: new Array(1000).fill(0) }, { items: [{ onset: 1, description: "go" }] }),
  );
  expect((await failure(() => dropSaccadeEpochs(epochs, { maxAmplitude: 1 }))).code).toBe("no-eye-events");
  expect((await failure(() => addIncomingSaccades(epochs))).code).toBe("no-eye-events");
});
