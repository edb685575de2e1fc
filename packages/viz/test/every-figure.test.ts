import { failure } from "test-support";
import { describe, expect, test } from "vitest";
import { FIGURES, HOSTILE, valuesNamed, valuesOf } from "./every-figure.js";
import { normalised, textsOf } from "./reading.js";
import { megInfo, unplacedInfo } from "./samples.js";

const NEED_POSITIONS = ["tfr-map", "evoked-maps", "band-maps", "sensors"];

/** The renderer parses strictly, so a picture also proves that the SVG is well formed. */
async function expectSound(figure) {
  expect(normalised(figure.toSvg()).replace(/(path|image):[^"]+/g, "")).not.toMatch(
    /NaN|Infinity|undefined|\bnull\b/,
  );
  expect(
    figure
      .toSvg()
      .match(/ d="[^"]*"/g)
      .join(),
  ).not.toMatch(/NaN|Infinity/);
  expect(String.fromCharCode(...(await figure.toPng({ dpi: 20 })).subarray(1, 4))).toBe("PNG");
}

describe.each(Object.entries(FIGURES))("%s", (name, draw) => {
  test("matches its snapshot", async () => {
    await expect(normalised((await draw(valuesOf())).toSvg())).toMatchFileSnapshot(`snapshots/${name}.snap`);
  });

  test("keeps names and titles as text", async () => {
    const figure = await draw(valuesNamed(`${HOSTILE}\u0000\ud800`), { title: `<b>"A" & B</b>` });
    expect(figure.toSvg()).not.toMatch(/<(script|img|b>)/);
    expect(textsOf(figure).join(" ")).toContain(`<b>"A" & B</b>`);
    await expectSound(figure);
  });

  test.each([
    ["an all-NaN channel", { change: (channel, value) => (channel === "Cz" ? Number.NaN : value) }],
    ["nothing but NaN", { change: () => Number.NaN }],
    [
      "an infinite channel",
      { change: (channel, value) => (channel === "Cz" ? Number.POSITIVE_INFINITY : value) },
    ],
    ["nothing but zeros", { change: () => 0 }],
    ["a single epoch", { count: 1 }],
    ["mixed MEG types", { info: megInfo }],
  ])("draws %s", async (_, options) => {
    await expectSound(await draw(valuesOf(options)));
  });

  test("draws a single sample and a single frequency", async () => {
    const { tfr, evoked, epochs, spectrum, raw } = valuesOf();
    const at = { tmin: 0.1, tmax: 0.1, fmin: 10, fmax: 10 };
    const values = {
      tfr: tfr.crop(at),
      evoked: evoked.crop(at),
      epochs: epochs.crop(at),
      spectrum: spectrum.crop(at),
      raw: raw.crop(at),
    };
    await expectSound(await draw(values, { baseline: null, times: "peaks" }));
  });

  test("without a montage, draws or says what to do", async () => {
    const values = valuesOf({ info: unplacedInfo });
    if (!NEED_POSITIONS.includes(name)) return expectSound(await draw(values));
    expect(await failure(() => draw(values))).toMatchObject({
      code: "no-positions",
      message: expect.stringContaining("setMontage"),
    });
  });
});
