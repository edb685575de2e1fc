import { Annotations } from "@epochal/core-spec";
import { plotGaze, plotGazeHeatmap, plotGazePath, plotMainSequence } from "@epochal/viz";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { axisOf, livesOf, ofClass, partsOf, pictureOf, pointsOf, textsOf } from "../reading.js";
import { gazeOf, rawOf } from "../samples.js";

test.each([[{ resolution: [1000, 800] }], [{}]])(
  "on the screen %j, y runs down and both axes have one scale",
  async (screen) => {
    const figure = await plotGazePath(gazeOf({ screen }));
    const [x, y] = [axisOf(figure, "x"), axisOf(figure, "y")];
    const path = pointsOf(ofClass(figure, "trace")[0]).map(([px, py]) => [
      Math.round(x.invert(px)),
      Math.round(y.invert(py)),
    ]);
    expect([path[0], path.at(-1)]).toEqual([
      [200, 100],
      [800, 600],
    ]);
    expect((y(600) - y(100)) / (x(600) - x(100))).toBeCloseTo(1, 2);
    const [short, long] = ofClass(figure, "fixation");
    expect(
      [x.invert(long.left + long.cx), y.invert(long.top + long.cy), long.r / short.r].map(Math.round),
    ).toEqual([800, 600, 2]);
  },
);

test("the heat map is darkest where the gaze dwelt longest, and sums to the time on the screen", async () => {
  const figure = await plotGazeHeatmap(gazeOf());
  const [x, y, color] = [axisOf(figure, "x"), axisOf(figure, "y"), await pictureOf(figure)];
  const [longest, shorter, never] = [
    [800, 600],
    [200, 100],
    [200, 600],
  ].map(([px, py]) => color(x(px), y(py))[1]);
  expect([longest < 40, shorter > 100 && shorter < 220, never]).toEqual([true, true, 255]);
  const { values } = livesOf(figure, "raster")[0];
  expect((values.reduce((a, b) => a + b) / values.length) * 10 * 8).toBeCloseTo(4, 4);
});

test("the main sequence places each saccade, fits their law, and leaves out the blink", async () => {
  const figure = await plotMainSequence(gazeOf());
  const [x, y] = ["x", "y"].map((direction) => axisOf(figure, direction, { log: true }));
  const dots = partsOf(figure).filter(({ within }) => within.at(-1)?.class === "saccades");
  const read = dots.map(({ left, top, cx, cy }) => [x.invert(left + cx), y.invert(top + cy)].map(Math.round));
  expect(read).toEqual([
    [1, 80],
    [2, 113],
    [4, 160],
    [8, 226],
    [16, 320],
  ]);
  expect(textsOf(figure)).toContain("80 °/s at 1°, slope 0.5");
});

test("what is missing is said", async () => {
  const bare = gazeOf({ lost: true, screen: {} }).setAnnotations(new Annotations());
  expect(textsOf(await plotGaze(bare))).toEqual(
    expect.arrayContaining(["The gaze was never found", "No gaze on the screen"]),
  );
  expect((await failure(() => plotMainSequence(bare))).message).toContain("detectEyeEvents");
  expect((await failure(() => plotGaze(rawOf(() => 0)))).code).toBe("no-gaze");
  expect((await failure(() => plotGaze(gazeOf(), { eye: "left" }))).message).toContain("left eye");
});

test("a screen takes the place of the recording's, with its origin", async () => {
  const figure = await plotGazePath(gazeOf(), { screen: { resolution: [2000, 1000], origin: [-1000, 0] } });
  const [[{ left }], x] = [ofClass(figure, "plot"), axisOf(figure, "x")];
  expect([x.invert(left), x.invert(left + 400)].map(Math.round)).toEqual([-1000, 1000]);
});

test("a misspelt eye is refused, and not taken for the other", async () => {
  expect((await failure(() => plotMainSequence(gazeOf(), { eye: "Left" }))).place.field).toBe("eye");
});

test("a label that is too long for its colour bar is broken before its unit", async () => {
  expect(textsOf(await plotGazeHeatmap(gazeOf(), { width: 200 }))).toContain("(s per 100 × 100 px)");
});

test("a pursuit is an arrow from its start to its end", async () => {
  const extras = { start_x_px: 200, start_y_px: 100, end_x_px: 700, end_y_px: 300 };
  const items = [{ onset: 1, duration: 1, description: "pursuit", extras }];
  const figure = await plotGazePath(gazeOf().setAnnotations(new Annotations({ items })));
  const [x, y] = [axisOf(figure, "x"), axisOf(figure, "y")];
  const shaft = pointsOf(ofClass(figure, "pursuit")[0]).slice(0, 2);
  expect(shaft.flatMap(([px, py]) => [x.invert(px), y.invert(py)].map(Math.round))).toEqual(
    Object.values(extras),
  );
  expect(textsOf(figure)).toContain("Pursuit");
});
