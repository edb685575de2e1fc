import * as eye from "@epochal/eyetracking";
import { failure } from "test-support";
import { expect, test } from "vitest";

const raw = eye.simulateGaze({ duration: 5, eyes: "right" });

test.each([
  [eye.detectEyeEvents, raw, "velocity"],
  [eye.interpolateBlinks, raw, { interpolate_gaze: true }],
  [eye.mergeEyes, raw, undefined],
  [eye.saccadesOf, raw, "left"],
  [eye.setEyeEvents, raw.annotations, raw.annotations],
  [eye.simulateGaze, { eyes: ["both"] }, undefined],
  [eye.simulateGaze, { eyes: [] }, undefined],
])("call %# refuses an argument of another form", async (call, value, options) => {
  expect((await failure(() => call(value, options))).code).toBe("bad-argument");
});

test("a detector's times may be fractions", async () => {
  const count = async (minFixationDuration) =>
    eye.fixationsOf(await eye.detectEyeEvents(raw, { minFixationDuration })).length;
  expect(await count("2/5")).toBe(await count(0.4));
  expect(await count("2/5")).toBeLessThan(await count(undefined));
});

test.each([
  ["minVelocity", () => eye.detectEyeEvents(raw, { minvelocity: 20 })],
  ["distance", () => eye.detectEyeEvents(raw, { screen: { distanse: 0.6 } })],
  ["pupil", () => eye.readGaze(new File(["x,y\n9,9\n"], "a.csv"), { sfreq: 500, columns: { pupl: "p" } })],
  ["code", () => eye.alignToEeg(raw, raw, { eyeTriggers: [{ time: 1, Code: 2 }] })],
  ["eye", () => eye.blinksOf(raw, { Eye: "left" })],
])("a slip for %s is refused", async (meant, call) => {
  expect((await failure(call)).facts.meant).toBe(meant);
});

test("readGaze tells of an option for another kind of file, and each missing measure of the screen is a remedy", async () => {
  const notices = [];
  const options = {
    sfreq: 500,
    blocks: [0],
    screen: { distance: 0.6 },
    onNotice: (one) => notices.push(one),
  };
  const gaze = await eye.readGaze(new File(["x,y\n9,9\n"], "a.csv"), options);
  expect(notices.map(({ facts }) => facts)).toEqual([{ option: "blocks", of: "readGaze" }]);
  const { remedies } = await failure(() => eye.detectEyeEvents(gaze));
  expect(remedies.map(({ option }) => option)).toEqual(["screen.resolution", "screen.size"]);
});
