import { plotSensors, plotTopomap } from "@epochal/viz";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { thinPlateSpline } from "../../src/head/spline.js";
import { hueOf, limitsOf, livesOf, ofClass, pictureOf, textsOf } from "../reading.js";
import { burst, eegInfo, epochsOf, evokedOf, megInfo, NAMES, spectrumOf, tfrOf } from "../samples.js";

const readouts = (figure) => livesOf(figure, "note").map(({ text }) => text);
const sensor = (figure, name) => ofClass(figure, "sensor").find(({ live }) => live.text.startsWith(name));
const dipole = evokedOf((name, time) => (time === 0.1 ? ({ Left: 5, Front: -5 }[name] ?? 0) : 0));

test("left is left and the nose is up", async () => {
  const figure = await plotTopomap(dipole, { times: 0.1, contours: 0, sensors: false });
  const [[{ left, top }], color] = [ofClass(figure, "map"), await pictureOf(figure)];
  const hues = [
    [-59, 0],
    [59, 0],
    [0, -59],
    [0, 59],
  ].map(([dx, dy]) => hueOf(color(left + dx, top + dy)));
  expect(hues).toEqual(["red", "pale", "blue", "pale"]);
  expect(limitsOf(figure)[0][1]).toBeCloseTo(5);
});

test("the spline passes through every sensor's value", () => {
  const knots = NAMES.map((_, i) => ({
    point: [0.1 * i * Math.cos(2 * i), 0.1 * i * Math.sin(2 * i)],
    value: (i * 7) % 5,
  }));
  const surface = thinPlateSpline(knots, 1);
  for (const { point, value } of knots) expect(surface(...point)).toBeCloseTo(value, 8);
});

test("the default times are the peaks", async () => {
  expect(textsOf(await plotTopomap(dipole)).filter((text) => text.endsWith(" s"))).toEqual(["0.1 s"]);
});

test("`average` is the mean around a time", async () => {
  expect(readouts(await plotTopomap(dipole, { times: 0.11, average: "1/25" }))).toContain("Left: 1 µV");
});

test("epochs are mapped as their average, also with channels picked by index", async () => {
  const epochs = epochsOf((epoch, name) => epoch + NAMES.indexOf(name));
  const options = { times: 0.1, picks: [1, 2, 3, 4] };
  const shown = readouts(await plotTopomap(epochs, options));
  expect(shown).toHaveLength(4);
  expect(shown).toEqual(readouts(await plotTopomap(await epochs.average(), options)));
});

test("a gradiometer pair shows its RMS amplitude, and the power of that", async () => {
  const amplitude = (name) => ({ 1: 0, 2: 1, 3: -7 })[name.at(-1)] * 1e-7;
  const evoked = evokedOf(amplitude, { info: megInfo() });
  expect(readouts(await plotTopomap(evoked, { times: 0, picks: "grad" }))).toContain("Leftx: 5 fT/cm");
  const power = tfrOf((name) => amplitude(name) ** 2, { info: megInfo(20) });
  expect(readouts(await plotTopomap(power, { picks: "grad" }))).toContain("Leftx: 25 (fT/cm)²");
});

test("a TFR's map is the mean over its window", async () => {
  const figure = await plotTopomap(tfrOf(burst), { tmin: 0.55, tmax: 0.65, fmin: 20, fmax: 20 });
  expect(readouts(figure)).toContain("Left: 8 µV²");
  expect(textsOf(figure)).toContain("0.55–0.65 s, 20 Hz");
});

test("a band's map is the mean density inside it, or its share", async () => {
  const spectrum = spectrumOf((name, freq) => (name === "Back" && freq === 10 ? 52 : 1));
  const bands = { Alpha: [8, 12] };
  expect(readouts(await plotTopomap(spectrum, { bands }))).toContain("Back: 18 µV²/Hz");
  expect(readouts(await plotTopomap(spectrum, { bands, normalize: true }))).toContain("Back: 0.5294");
  expect(ofClass(await plotTopomap(spectrum.crop({ fmax: 25 })), "map")).toHaveLength(4);
  expect((await failure(() => plotTopomap(spectrum, { bands: { High: [60, 90] } }))).message).toContain(
    "0 to 50 Hz",
  );
});

test("contours are at the levels given, and dashed below zero", async () => {
  const contours = ofClass(await plotTopomap(dipole, { times: 0.1, contours: [-2, 2, 9] }), "contour");
  expect(contours.map((contour) => Boolean(contour["stroke-dasharray"]))).toEqual([true, false]);
});

test("the resolution and the sphere are the caller's", async () => {
  const draw = (options) => plotTopomap(dipole, { times: 0.1, ...options });
  expect(livesOf(await draw({ res: 16 }), "raster")[0].values).toHaveLength(256);
  const usual = (100 * Math.asin(0.8)) / (Math.PI / 2);
  expect(sensor(await draw({}), "Right").cx).toBeCloseTo(usual);
  expect(sensor(await draw({ sphere: "auto" }), "Right").cx).toBeCloseTo(usual);
  expect(sensor(await draw({ sphere: 0.19 }), "Right").cx).toBeCloseTo(usual / 2);
  expect(sensor(await draw({ sphere: [0, -0.02, 0, 0.095] }), "Cz").cy).toBeLessThan(-5);
});

test("positions on a unit sphere give the same layout as metres", async () => {
  const info = eegInfo().with({
    channels: eegInfo().channels.map((channel) => ({
      ...channel,
      loc: channel.loc.slice(0, 3).map((x) => x / 0.095),
    })),
  });
  expect(sensor(await plotSensors(info), "FL").cx).toBeCloseTo(sensor(await plotSensors(eegInfo()), "FL").cx);
});

test("a NaN channel is left out of the map, and a channel without a position is reported", async () => {
  const info = eegInfo().with({ channels: [...eegInfo().channels, { name: "Loose", type: "eeg" }] });
  const { notices, onNotice } = collectNotices();
  const figure = await plotTopomap(
    evokedOf((name) => (name === "Cz" ? Number.NaN : 3), { info }),
    { times: 0, onNotice },
  );
  expect(livesOf(figure, "raster")[0].values.every((value) => Math.abs(value - 3) < 1e-5)).toBe(true);
  expect(readouts(figure)).toContain("Cz: no data");
  expect(notices.map(({ message }) => message)).toEqual([expect.stringContaining('"Loose"')]);
});

test("the sensor figure names every sensor and marks the bad ones", async () => {
  const figure = await plotSensors(eegInfo().with({ bads: ["FL"] }));
  expect(textsOf(figure)).toEqual(expect.arrayContaining([...NAMES, "bad channel"]));
  expect(sensor(figure, "FL").fill).not.toBe(sensor(figure, "FR").fill);
  expect([sensor(figure, "FL").cx < 0, sensor(figure, "FL").cy < 0]).toEqual([true, true]);
});
