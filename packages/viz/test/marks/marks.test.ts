import { Comparison } from "@epochal/core-spec";
import * as viz from "@epochal/viz";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { samplesOf } from "../../../core-spec/src/kit/testing/samples.js";
import { FIGURES, valuesOf } from "../every-figure.js";
import { axisOf, hueOf, livesOf, ofClass, partsOf, pictureOf, textsOf } from "../reading.js";
import { eegInfo, NAMES, tfrOf } from "../samples.js";

const values = valuesOf();
const quiet = { res: 8, onNotice() {} };

/** A test of two channels in another order than the data's, over a part of the times. Its cluster is on Left. */
function testOf({ freqs = null, points }) {
  const times = [0.2, 0.25, 0.3, 0.35];
  const map = new Float64Array(2 * times.length * (freqs?.length ?? 1));
  return new Comparison({
    ...{
      settings: { ...samplesOf("comparison")[0][1].settings, alpha: 0.05 },
      output: freqs ? "power" : "signal",
    },
    ...{
      info: eegInfo(20).pick(["Left", "Cz"]),
      times,
      freqs,
      statistic: map,
      effectSize: map,
      nullDistribution: [1],
    },
    conditions: ["a", "b"].map((name) => ({ name, count: 3, mean: map })),
    clusters: [{ p: 0.02, mass: 9, points }],
  });
}
const overTime = testOf({ points: [1, 2] });

test.each(["evoked", "evoked-joint", "compare", "epochs-image"])(
  "%s marks a test's cluster at its times",
  async (name) => {
    const figure = await FIGURES[name](values, { mask: overTime, picks: "eeg", times: [0], ...quiet });
    const [bar, other] = ofClass(figure, "mask");
    const x = axisOf(figure, "x");
    expect([x.invert(bar.left + bar.x), x.invert(bar.left + bar.x + bar.width), other]).toEqual([
      expect.closeTo(0.225, 2),
      expect.closeTo(0.325, 2),
      undefined,
    ]);
    expect(textsOf(figure).join(" ")).toContain("marked: clusters of a − b with p ≤ 0.05");
  },
);

test("a mask marks only its own channels, and only up to its level", async () => {
  expect(ofClass(await viz.plotEvokedTopo(values.epochs, { mask: overTime }), "mask")).toHaveLength(1);
  expect(ofClass(await FIGURES.compare(values, { mask: overTime }), "mask")).toEqual([]);
  const strict = await viz.plotEvoked(values.evoked, { mask: overTime, maskLevel: 0.01 });
  expect(ofClass(strict, "mask")).toEqual([]);
  expect(textsOf(strict).join(" ")).toContain("no cluster of a − b has p ≤ 0.01");
});

test("a figure that goes beyond its test says what was tested", async () => {
  const textOf = async (data) => textsOf(await viz.plotEvoked(data, { mask: overTime })).join(" ");
  expect(await textOf(values.evoked)).toContain("(tested: 0.2–0.35 s, Left, Cz)");
  const part = values.evoked.crop({ tmin: 0.2, tmax: 0.35 });
  expect(await textOf(part)).toContain("(tested: Left, Cz)");
  expect(await textOf(part.pick(["Cz"]))).not.toContain("tested");
  const tfr = await viz.plotTfr(values.tfr, { mask: testOf({ freqs: [15, 20], points: [6] }) });
  expect(textsOf(tfr).join(" ")).toContain("0.2–0.35 s, 15–20 Hz");
});

test("a map marks the sensors that are in the mask at its time", async () => {
  const rows = NAMES.map((name) =>
    Array.from(values.evoked.times, (time) => name === "Left" && time === 0.3),
  );
  for (const mask of [overTime, rows]) {
    const figure = await viz.plotTopomap(values.evoked, {
      mask,
      times: [0.1, 0.3],
      maskParams: { markersize: 6 },
      res: 8,
    });
    const left = ofClass(figure, "sensor").findLast(({ live }) => live.text.startsWith("Left"));
    expect(ofClass(figure, "mask")).toMatchObject([{ left: left.left, cx: left.cx, r: 4 }]);
  }
});

test("a test of a TFR masks the same frequency and time, and the rest can be grey", async () => {
  const mask = testOf({ freqs: [15, 20], points: [6] });
  const figure = await viz.plotTfr(
    tfrOf(() => 2),
    { picks: "Left", mask, maskCmap: "Greys", maskAlpha: 1 },
  );
  const [x, y, color] = [axisOf(figure, "x"), axisOf(figure, "y"), await pictureOf(figure)];
  const places = [
    [0.3, 20],
    [0.3, 15],
    [0.3, 25],
    [0.4, 20],
  ];
  expect(places.map(([time, freq]) => hueOf(color(x(time), y(freq))))).toEqual([
    "red",
    "grey",
    "grey",
    "grey",
  ]);
});

test("a mask of another kind or shape is refused", async () => {
  expect((await failure(() => FIGURES.tfr(values, { mask: overTime }))).message).toContain(
    "signals over time",
  );
  expect((await failure(() => FIGURES.evoked(values, { mask: [[true]] }))).place.field).toBe("mask");
});

test.each(["evoked", "evoked-joint", "compare", "tfr", "joint", "raw", "spectrum"])(
  "%s highlights a window",
  async (name) => {
    const figure = await FIGURES[name](values, { highlight: [0.2, 0.5], ...quiet });
    const [[box], x] = [ofClass(figure, "highlight"), axisOf(figure, "x")];
    expect([x.invert(box.left + box.x), x.invert(box.left + box.x + box.width)]).toEqual([
      expect.closeTo(0.2),
      expect.closeTo(0.5),
    ]);
    expect(
      (await failure(() => FIGURES[name](values, { highlight: [[200, 500]], ...quiet }))).message,
    ).toContain("outside");
  },
);

test("a map of any values shows each at the sensor that it names", async () => {
  const figure = await viz.plotValueMap(
    { values: { Right: 3, Left: -1, Front: 0 }, info: eegInfo() },
    { name: "t", res: 8 },
  );
  expect(livesOf(figure, "note").map(({ text }) => text)).toEqual(["Left: −1", "Right: 3", "Front: 0"]);
  expect((await failure(() => viz.plotValueMap({ values: [1, 2], info: eegInfo() }))).message).toContain(
    "2 values for 9",
  );
  expect((await failure(() => viz.plotValueMap({ values: { Nose: 1 }, info: eegInfo() }))).message).toContain(
    "Nose",
  );
});

test("a skirt reaches beyond the head, and the sensors take the caller's mark", async () => {
  const figure = await viz.plotTopomap(values.evoked, {
    times: 0,
    outlines: "skirt",
    sensors: "r+",
    width: 200,
    res: 8,
  });
  expect(ofClass(figure, "head")[0].d).toMatch(/^M-80,0/);
  expect(partsOf(figure).filter(({ tag, stroke }) => tag === "path" && stroke === "red")).toHaveLength(9);
});

test("small plots follow the caller's layout and colours", async () => {
  const layout = {
    names: ["Cz", "Left", "Right"],
    pos: [
      [0.5, 0, 0.4, 0.4],
      [0, 0, 0.4, 0.4],
      [0, 0.5, 0.4, 0.4],
    ],
  };
  const look = { border: "red", figFacecolor: "k", fontColor: "w" };
  const figure = await viz.plotTfrTopo(values.tfr, { picks: layout.names, layout, ...look });
  const [cz, left, right] = partsOf(figure).filter(({ stroke }) => stroke === "red");
  expect([cz.top, right.left, cz.left > left.left, right.top < left.top]).toEqual([
    left.top,
    left.left,
    true,
    true,
  ]);
  expect(new Set(partsOf(figure).flatMap(({ text, fill }) => (text ? fill : [])))).toEqual(
    new Set(["white"]),
  );
  expect((await pictureOf(figure))(1, 1)).toEqual([0, 0, 0]);
});

test("the trace under an epochs image has options of its own", async () => {
  const tsArgs = { ylim: [-20, 20], invertY: true, colors: "k", ci: null };
  const figure = await viz.plotEpochsImage(values.epochs, { picks: "Cz", tsArgs });
  expect(livesOf(figure, "points")[0].yAxis.domain).toEqual([20, -20]);
  expect([ofClass(figure, "trace")[0].stroke, ofClass(figure, "band")]).toEqual(["black", []]);
});
