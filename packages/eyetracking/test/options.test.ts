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
