import { plotGazePath, plotSpectrum } from "@epochal/viz";
import { expect, test } from "vitest";
import { ofClass, pictureOf } from "../reading.js";
import { gazeOf, spectrumOf } from "../samples.js";

test.each([
  [
    "a spectrum above its limits",
    () =>
      plotSpectrum(
        spectrumOf((_, freq) => 1 + freq),
        { ylim: [-101, -100] },
      ),
  ],
  ["gaze far off the screen", () => plotGazePath(gazeOf(), { screen: { resolution: [10, 8] } })],
])("%s gives a PNG with an empty plot", async (_, draw) => {
  const figure = await draw();
  const [{ left, top }] = ofClass(figure, "plot");
  expect((await pictureOf(figure))(left + 50, top + 50)).toEqual([255, 255, 255]);
});
