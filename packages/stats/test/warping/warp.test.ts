import { EpochsTFR } from "@epochal/core-spec";
import { warpTfr } from "@epochal/stats";
import { collectNotices, relativeError } from "test-support";
import { expect, test } from "vitest";
import { epochsOf, valuesOf } from "../builders.js";

/** Power from -0.2 to 1.2 s that equals its own time, so a warped value says where it came from. */
function clock(metadata) {
  const { length } = Object.values(metadata)[0];
  const { info, trials, tmin } = epochsOf(length, () => 0, { chNames: ["A"], metadata });
  const data = Float64Array.from({ length: length * 15 }, (_, i) => (i % 15) / 10 - 0.2);
  return new EpochsTFR({
    info,
    trials,
    tmin,
    freqs: [10],
    edgeFree: [[-0.1, 1]],
    data: { data, shape: [length, 1, 1, 15] },
  });
}

test("time is stretched up to the median landmark and shifted after it, as far as every trial reaches", async () => {
  const warped = warpTfr(clock({ rt: [0.2, 0.4, 0.8] }), { landmarks: "rt" });
  expect([warped.tmin, warped.tmax, ...warped.edgeFree[0]].map((time) => time.toNumber())).toEqual([
    -0.2, 0.8, -0.1, 0.6,
  ]);
  expect(warped.metadata.column("warped_rt")).toEqual([0.4, 0.4, 0.4]);
  const expected = [
    [-0.2, -0.1, 0, 0.2, 0.4, 0.6, 0.8, 0.9, 1, 1.1, 1.2],
    [-0.2, -0.1, 0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6],
  ];
  expect(relativeError(await valuesOf([warped.select([2, 0])]), expected)).toBeLessThan(1e-12);
});

test("several landmarks, also before the event, go to the given times", async () => {
  const tfr = clock({ rt: [0.33, 0.71], cue: [-0.05, -0.15] });
  const warped = warpTfr(tfr, { landmarks: ["rt", "cue"], to: [0.5, -0.1] });
  const at = (time) => warped.crop({ tmin: time, tmax: time });
  expect(relativeError(await valuesOf([at(0.5), at(-0.1)]), [0.33, 0.71, -0.05, -0.15])).toBeLessThan(1e-12);
});

test("a trial without a usable landmark is dropped, and the notice says why", () => {
  const { notices, onNotice } = collectNotices();
  const warped = warpTfr(clock({ rt: [0.4, null, 5, -0.1, 0.5] }), { landmarks: "rt", onNotice });
  expect(warped.trials.selection).toEqual([0, 4]);
  expect(notices[0].message).toMatch(/3 of 5.*is missing.*outside the epoch.*out of order/);
});

test.each([
  [{ landmarks: "rtt" }, /no column "rtt"/],
  [{ landmarks: "ms" }, /in seconds/],
  [{ landmarks: "condition" }, /no time/],
  [{ landmarks: "rt", to: -0.1 }, /keep their order/],
  [{ landmarks: "rt", to: 400 }, /within the epochs/],
  [{ landmarks: "rt", to: [0.1, 0.2] }, /Give 1 time/],
])("%j is refused", (options, message) => {
  expect(() => warpTfr(clock({ rt: [0.3, 0.5], ms: [300, 500] }), options)).toThrow(message);
});

test("phases are not warped", () => {
  expect(() => warpTfr(clock({ rt: [0.3] }).with({ output: "phase" }), { landmarks: "rt" })).toThrow(
    /such as power/,
  );
});
