import { plotTfrJoint } from "@epochal/viz";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { axisOf, livesOf, ofClass, textsOf } from "../reading.js";
import { burst, LOG_RATIO, tfrOf, unplacedInfo } from "../samples.js";

const tfr = tfrOf(burst);
const readouts = (figure) => livesOf(figure, "note").map(({ text }) => text);

test("the default map is at the peak", async () => {
  const figure = await plotTfrJoint(tfr, LOG_RATIO);
  const [{ left, top, cx, cy }] = ofClass(figure, "map-source");
  expect(axisOf(figure, "x").invert(left + cx)).toBeCloseTo(0.6);
  expect(axisOf(figure, "y").invert(top + cy)).toBeCloseTo(20);
  expect(readouts(figure)).toContain("Left: 1 log₁₀ ratio");
});

test("a drop in power can be the peak", async () => {
  expect(textsOf(await plotTfrJoint(tfr, { ...LOG_RATIO, tmax: 0.5 }))).toEqual(
    expect.arrayContaining(["0.3 s", "10 Hz"]),
  );
});

test("a window's map is its mean, and maps are in the order of time", async () => {
  const timefreqs = [{ tmin: 0.55, tmax: 0.6, fmin: 20, fmax: 25 }, [0.31, 11]];
  const figure = await plotTfrJoint(tfr, { ...LOG_RATIO, timefreqs });
  expect(
    textsOf(figure)
      .filter((text) => /\d (s|Hz)$/.test(text))
      .slice(0, 4),
  ).toEqual(["0.3 s", "10 Hz", "0.55–0.6 s", "20–25 Hz"]);
  expect(readouts(figure)).toEqual(
    expect.arrayContaining(["Left: 0.25 log₁₀ ratio", "Right: −0.301 log₁₀ ratio"]),
  );
});

test("a point outside the image is refused", async () => {
  expect((await failure(() => plotTfrJoint(tfr, { timefreqs: [[0.5, 80]] }))).message).toContain(
    "outside the image",
  );
});

test("without positions there is the image and a notice", async () => {
  const { codes, onNotice } = collectNotices();
  const figure = await plotTfrJoint(tfrOf(burst, { info: unplacedInfo(20) }), { onNotice });
  expect([livesOf(figure, "raster").length, codes]).toEqual([1, ["missing-position"]]);
});
