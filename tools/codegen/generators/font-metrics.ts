// The advance widths of the figures' font, so that text can be measured without a DOM or a font file.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { banner, type GeneratedFiles } from "../generator.js";

/** Latin, Greek and Cyrillic; then punctuation, superscripts, arrows and mathematical signs. */
const RANGES = [
  [0x20, 0x500],
  [0x2000, 0x2300],
];

function tableStart(font: Buffer, tag: string): number {
  for (let entry = 12; entry < 12 + 16 * font.readUInt16BE(4); entry += 16) {
    if (font.toString("latin1", entry, entry + 4) === tag) return font.readUInt32BE(entry + 8);
  }
  throw new Error(`The font has no ${tag} table.`);
}

/** Glyph numbers by code point, from the character map of format 12: groups of first, last and first glyph. */
function glyphNumbers(font: Buffer): Map<number, number> {
  const cmap = tableStart(font, "cmap");
  const start = Array.from(
    { length: font.readUInt16BE(cmap + 2) },
    (_, i) => cmap + font.readUInt32BE(cmap + 8 + 8 * i),
  ).find((offset) => font.readUInt16BE(offset) === 12);
  if (start === undefined) throw new Error("The font has no character map of format 12.");
  const glyphs = new Map<number, number>();
  for (let group = 0; group < font.readUInt32BE(start + 12); group++) {
    const [first, last, glyph] = [16, 20, 24].map((field) => font.readUInt32BE(start + field + 12 * group));
    for (let code = first; code <= last; code++) glyphs.set(code, glyph + code - first);
  }
  return glyphs;
}

export function generate(): GeneratedFiles {
  const font = readFileSync(createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"));
  const glyphs = glyphNumbers(font);
  const unitsPerEm = font.readUInt16BE(tableStart(font, "head") + 18);
  const lastMetric = font.readUInt16BE(tableStart(font, "hhea") + 34) - 1;
  const advance = (code: number): number => {
    const glyph = glyphs.get(code);
    if (glyph === undefined) return -1;
    const units = font.readUInt16BE(tableStart(font, "hmtx") + 4 * Math.min(glyph, lastMetric));
    return Math.ceil((100 * units) / unitsPerEm);
  };
  const rows = RANGES.map(
    ([start, stop]) =>
      `  [${start}, [${Array.from({ length: stop - start }, (_, i) => advance(start + i))}]],\n`,
  );
  return {
    "packages/viz/src/draw/generated/font-metrics.ts":
      `${banner("DejaVuSans.ttf")}\n` +
      "/** A first code point, then the advance of each from there in hundredths of an em; -1 has no glyph. */\n" +
      `export const ADVANCES: readonly (readonly [number, readonly number[]])[] = [\n${rows.join("")}];\n`,
  };
}
