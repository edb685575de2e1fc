// The glyphs that a page uses, as an embedded font whose text can be searched and copied: ISO 32000-1, 9.7 to 9.10.
import type { Font as Face, Glyph, Subset } from "fontkit";
import type { Run } from "../typeset.js";
import { hex, numerals, type PdfFile, utf16 } from "./file.js";

/** The most entries in one block of a character map. */
const BLOCK = 100;

export class EmbeddedFont {
  readonly name: string;
  readonly #face: Face;
  readonly #subset: Subset;
  /** By their number in the subset. */
  readonly #glyphs = new Map<number, Glyph>();

  constructor(face: Face, name: string) {
    this.name = name;
    this.#face = face;
    this.#subset = face.createSubset();
  }

  /** The operators that show a run, on a page whose y runs down. */
  show({ size, glyphs }: Run): string {
    const operators: string[] = [];
    let [pen, baseline] = [0, Number.NaN];
    for (const { glyph, x, y } of glyphs) {
      const code = this.#subset.includeGlyph(glyph);
      this.#glyphs.set(code, glyph);
      const kerning = Math.round((1000 * (pen - x)) / size);
      if (y !== baseline)
        operators.push(`${operators.length > 0 ? "] TJ " : ""}1 0 0 -1 ${numerals(x, y)} Tm [`);
      else if (kerning !== 0) operators.push(String(kerning));
      operators.push(`<${hex(code)}>`);
      [pen, baseline] = [x + (size * glyph.advanceWidth) / this.#face.unitsPerEm, y];
    }
    return operators.length > 0 ? `BT /${this.name} ${numerals(size)} Tf ${operators.join("")}] TJ ET` : "";
  }

  #characterMap(): string {
    const pairs = [...this.#glyphs].map(
      ([code, { codePoints }]) =>
        `<${hex(code)}> <${utf16(code > 0 && codePoints.length > 0 ? String.fromCodePoint(...codePoints) : "\ufffd")}>`,
    );
    const blocks = Array.from({ length: Math.ceil(pairs.length / BLOCK) }, (_, i) =>
      pairs.slice(BLOCK * i, BLOCK * (i + 1)),
    );
    return [
      "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
      "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def",
      "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
      "1 begincodespacerange <0000> <ffff> endcodespacerange",
      ...blocks.map((block) => `${block.length} beginbfchar\n${block.join("\n")}\nendbfchar`),
      "endcmap CMapName currentdict /CMap defineresource pop end end",
    ].join("\n");
  }

  /** Adds the font's objects, once all text has been shown. It gives the reference. */
  addTo(file: PdfFile): string {
    const { bbox, ascent, descent, capHeight, italicAngle, unitsPerEm, postscriptName } = this.#face;
    const thousandths = (...values: number[]): string =>
      numerals(...values.map((value) => (1000 * value) / unitsPerEm));
    const isCff = this.#face.getGlyph(0).type === "CFF";
    const program = this.#subset.encode();
    // Six capitals mark a subset. They differ with its glyphs, so that figures can share a document.
    const digest = program.reduce((hash, byte) => (hash * 31 + byte) % 26 ** 6, 0);
    const tag = Array.from({ length: 6 }, (_, i) =>
      String.fromCharCode(65 + (Math.floor(digest / 26 ** i) % 26)),
    );
    const base = `/${tag.join("")}+${(postscriptName ?? this.name).replace(/[^\w-]/g, "")}`;
    const embedded = isCff
      ? `/FontFile3 ${file.add("/Subtype /CIDFontType0C", program)}`
      : `/FontFile2 ${file.add(`/Length1 ${program.length}`, program)}`;
    const descriptor = file.add(
      `/Type /FontDescriptor /FontName ${base} /Flags 4 /FontBBox [${thousandths(bbox.minX, bbox.minY, bbox.maxX, bbox.maxY)}] ` +
        `/ItalicAngle ${numerals(italicAngle)} /Ascent ${thousandths(ascent)} /Descent ${thousandths(descent)} ` +
        `/CapHeight ${thousandths(capHeight || ascent)} /StemV 0 ${embedded}`,
    );
    const widths = [...this.#glyphs].map(([code, glyph]) => `${code} [${thousandths(glyph.advanceWidth)}]`);
    const glyphs = file.add(
      `/Type /Font /Subtype ${isCff ? "/CIDFontType0" : "/CIDFontType2 /CIDToGIDMap /Identity"} /BaseFont ${base} ` +
        "/CIDSystemInfo <</Registry (Adobe) /Ordering (Identity) /Supplement 0>> " +
        `/FontDescriptor ${descriptor} /W [${widths.join(" ")}]`,
    );
    const toUnicode = file.add("", this.#characterMap());
    return file.add(
      `/Type /Font /Subtype /Type0 /BaseFont ${base} /Encoding /Identity-H /DescendantFonts [${glyphs}] /ToUnicode ${toUnicode}`,
    );
  }
}
