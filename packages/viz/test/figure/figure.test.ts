import { figureGrid, plotEvoked, plotTfr } from "@epochal/viz";
import { decode } from "fast-png";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { ofClass, partsOf, pictureOf } from "../reading.js";
import { burst, evokedOf, tfrOf } from "../samples.js";

const figure = await plotTfr(tfrOf(burst));

test("an SVG scales to a printed width, and a PNG has two dots to a pixel", async () => {
  const [, height] = /^<svg [^>]*width="85mm" height="([\d.]+)mm"/.exec(figure.toSvg({ width: "85mm" }));
  expect(height / 85).toBeCloseTo(figure.height / figure.width, 4);
  expect(decode(await figure.toPng())).toMatchObject({ width: 2 * figure.width, height: 2 * figure.height });
  expect((await failure(() => figure.toSvg({ width: '1" onload="x' }))).code).toBe("bad-argument");
  expect((await failure(() => figure.toPng({ dpi: 48_000 }))).code).toBe("too-large");
  expect((await failure(() => figure.toElement())).message).toContain("toSvg");
});

test("a PNG states its resolution, so that it prints at the size of the SVG", async () => {
  const { width, resolution } = decode(await figure.toPng({ dpi: 300 }), { checkCrc: true });
  expect(resolution).toEqual({ x: 11_811, y: 11_811, unit: 1 });
  expect(width / 300).toBeCloseTo(figure.width / 96, 2);
});

test("a PNG has its text", async () => {
  const { left, top, x, y } = partsOf(figure).find(({ text }) => text?.startsWith("EEG"));
  const color = await pictureOf(figure);
  const inked = Array.from({ length: 150 }, (_, i) => color(left + x + i, top + y - 4)).filter(
    ([red]) => red < 128,
  );
  expect(inked.length).toBeGreaterThan(20);
});

test("a grid keeps the axes in line, whatever the labels take", async () => {
  const wide = await plotEvoked(
    evokedOf((_, time) => 1e5 * time),
    { title: "A title that is long ".repeat(5) },
  );
  const grid = figureGrid([figure, wide, wide, figure], { columns: 2, letters: true });
  const [a, b, c, d] = ofClass(grid, "plot");
  expect([a.left, b.left, a.top, c.top]).toEqual([c.left, d.left, b.top, d.top]);
  expect(grid.panels).toEqual([figure, wide, wide, figure]);
  // All four have the same rectangle, and share its clip.
  expect(grid.toSvg().match(/ id="[^"]+"/g)).toHaveLength(1);
  expect((await failure(() => figureGrid([Promise.resolve(figure)]))).message).toContain("Await");
});
