import { inflateSync } from "node:zlib";
import * as viz from "@epochal/viz";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { FIGURES, valuesOf } from "../every-figure.js";
import { ofClass, partsOf } from "../reading.js";

const values = valuesOf();
const coarse = { res: 8, contours: 0, onNotice() {} };
const panels = await Promise.all(
  ["compare", "joint", "epochs-image", "evoked"].map((name) => FIGURES[name](values, coarse)),
);
const grid = viz.figureGrid(panels, { columns: 2, letters: true });
const POINTS_PER_MM = 72 / 25.4;

/** The page's size in millimetres, the sizes of its text in points, and the text as a reader would copy it. */
function readPdf(bytes) {
  const file = Buffer.from(bytes).toString("latin1");
  const streams = Array.from(file.matchAll(/\/Length (\d+)>>\nstream\n/g), ({ 0: head, 1: length, index }) =>
    inflateSync(bytes.subarray(index + head.length, index + head.length + Number(length))).toString("latin1"),
  );
  const content = streams.find((stream) => stream.includes(" Tf "));
  const pairs = streams.find((stream) => stream.includes("bfchar")).matchAll(/^<(\w+)> <(\w+)>$/gm);
  const letters = new Map(
    Array.from(pairs, ([, code, unit]) => [code, String.fromCharCode(Number.parseInt(unit, 16))]),
  );
  const sizes = Array.from(
    content.matchAll(/([\d.]+) Tf/g),
    ([, size]) => +(size * Number.parseFloat(content)).toFixed(2),
  );
  return {
    file,
    content,
    page: /MediaBox \[0 0 (\S+) (\S+)\]/
      .exec(file)
      .slice(1)
      .map((side) => +(side / POINTS_PER_MM).toFixed(2)),
    sizes: [...new Set(sizes)].sort((a, b) => a - b),
    texts: Array.from(content.matchAll(/\[(<.*?)\] TJ/g), ([, run]) =>
      Array.from(run.matchAll(/<(\w+)>/g), ([, code]) => letters.get(code)).join(""),
    ),
  };
}

function svgPoints(svg) {
  const [, millimetres, units] = /width="([\d.]+)mm".*?viewBox="0 0 ([\d.]+)/.exec(svg);
  return Array.from(
    svg.matchAll(/font-size="([\d.]+)"/g),
    ([, size]) => (size * millimetres * POINTS_PER_MM) / units,
  );
}

test("four panels at 180 mm are a PDF with text of 8 pt that can be copied, and lines that are vectors", async () => {
  const { file, content, page, sizes, texts } = readPdf(await grid.toPdf({ width: "180mm" }));
  expect([page[0], sizes]).toEqual([180, [8, 10]]);
  expect(texts).toEqual(expect.arrayContaining(["A", "D", "Amplitude (µV)", "Power (log₁₀ ratio)", "−0.2"]));
  expect(file).toMatch(/\/FontName \/[A-Z]{6}\+DejaVuSans .*\/FontFile2/);
  expect(content.match(/ l\n/g).length).toBeGreaterThan(9 * 80);
  const offsets = Array.from(file.matchAll(/^(\d{10}) 00000 n/gm), ([, at]) =>
    Number.parseInt(file.slice(+at, +at + 9), 10),
  );
  expect(offsets).toEqual(offsets.map((_, i) => i + 1));
});

test("the size of the page, the size of the text and the font are the caller's", async () => {
  const { file, page, sizes } = readPdf(
    await panels[3].toPdf({ width: "3.5in", height: "50mm", fontSize: 6.5, font: "DejaVu Serif" }),
  );
  expect([page, sizes]).toEqual([[88.9, 50], [6.5]]);
  expect(file.match(/(?<=FontName \/\w{6}\+)\S+/g)).toEqual(["DejaVuSerif"]);
  expect(panels[3].toSvg({ font: "Some Font" })).toContain(`font-family="&#39;Some Font&#39;,`);
});

test("a PNG for print has the pixels of its width", async () => {
  const png = await panels[3].toPng({ width: "2in", dpi: 100, fontSize: 5, font: "DejaVu Serif" });
  expect(Buffer.from(png).readUInt32BE(16)).toBe(200);
});

test("an SVG that is given only a printed width has text that can be read", () => {
  expect(Math.min(...svgPoints(grid.toSvg({ width: "180mm", onNotice() {} })))).toBeGreaterThan(6.9);
});

test.each(Object.keys(FIGURES))("%s fits a column of 85 mm with text of 8 pt", async (name) => {
  const svg = (await FIGURES[name](values, coarse)).toSvg({ width: "85mm", fontSize: 8, onNotice() {} });
  expect(Math.min(...svgPoints(svg))).toBeCloseTo(8, 2);
});

test("the panels of a grid end in line, and each letter stands at its panel's title", () => {
  const parts = partsOf(grid);
  const yOf = (start) => parts.filter(({ text }) => start.test(text)).map(({ top, y }) => top + y)[0];
  expect(Math.abs(yOf(/^A$/) - yOf(/^Cz$/))).toBeLessThan(2);
  expect(yOf(/^A$/) - ofClass(grid, "plot")[0].top).toBeGreaterThan(-50);
  expect(yOf(/^B$/)).toBe(yOf(/^A$/));
  const [a, b, c, d] = ofClass(grid, "x-axis");
  expect([a.top, c.top]).toEqual([b.top, d.top]);
});

test("a figure without room says so, and never shrinks text that was asked for", async () => {
  const notices = [];
  panels[3].toSvg({ width: "30mm", height: "auto", onNotice: (notice) => notices.push(notice.code) });
  expect(notices).toEqual(["text-shrunk"]);
  expect((await failure(() => panels[3].toPdf({ width: "30mm", fontSize: 8 }))).code).toBe("no-room");
});

test("a file that is no font is refused", async () => {
  expect((await failure(() => viz.loadFont(new Uint8Array(64)))).code).toBe("bad-font");
});
