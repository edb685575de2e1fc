// Finds and reads fonts. It is loaded on first use, as fontkit is large.
import { EpochalError, type Input, openInput, type TaskOptions } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { baseName, quote, quoteList } from "@epochal/core-spec/plugin";
import { create, type Font as Face } from "fontkit";
import { bundledFont, installedFonts } from "#font-files";
import type { Font } from "./options.js";

const [SANS, SERIF] = [
  ["Arial", "Liberation Sans", "Arimo", "Helvetica"],
  ["Times New Roman", "Liberation Serif", "Tinos", "Times"],
];
const GIVE_FILE = {
  goal: "use a font that is not installed",
  step: "give the path of its .ttf or .otf file",
};

function plain(name: string | null): string {
  return (name ?? "").toLowerCase().replace(/[\s_-]/g, "");
}

function facesIn(bytes: Uint8Array): Face[] {
  const parsed = create(bytes);
  return ("fonts" in parsed ? parsed.fonts : [parsed]).filter((face) => face.unitsPerEm > 0);
}

async function readFaces(source: Input, { signal }: TaskOptions): Promise<Face[]> {
  const file = await openInput(source, { signal });
  const bytes = await file.read(0, file.size);
  try {
    const faces = facesIn(bytes);
    // Tables are parsed when they are first used, and a file that was cut short should fail here.
    if (faces[0].type !== "WOFF2" && faces[0].layout("0").glyphs[0].path) return faces;
  } catch {
    // Fontkit's errors speak of its own parser.
  }
  throw new EpochalError("bad-font", "This is no whole TrueType or OpenType font.", { file: file.name });
}

/** The first installed face that passes a test. Files whose names start like the hint are tried first. */
async function installedFace(
  passes: (face: Face) => boolean,
  options: TaskOptions,
  hint = "",
): Promise<Face | undefined> {
  const isLikely = (path: string): number =>
    Number(plain(baseName(path)).startsWith(plain(hint).slice(0, 5)));
  for (const path of (await installedFonts()).sort((a, b) => isLikely(b) - isLikely(a))) {
    options.signal?.throwIfAborted();
    const found = (await readFaces(path, options).catch((): Face[] => [])).find(passes);
    if (found) return found;
  }
  return undefined;
}

function isRegular({ subfamilyName }: Face): boolean {
  return /^(regular|book|roman|normal)$/i.test(subfamilyName ?? "");
}

async function faceNamed(name: string, options: TaskOptions): Promise<Face> {
  const alike = [SANS, SERIF].find((names) => names.some((one) => plain(one) === plain(name))) ?? [];
  for (const wanted of [name, ...alike.filter((one) => plain(one) !== plain(name))]) {
    const isIt = (face: Face): boolean =>
      plain(face.fullName) === plain(wanted) || (plain(face.familyName) === plain(wanted) && isRegular(face));
    const face = await installedFace(isIt, options, wanted);
    if (face && wanted !== name) {
      const said = advised(
        `${quote(name)} is not installed, so the text is in ${wanted}, whose letters are as wide.`,
        GIVE_FILE,
      );
      options.onNotice?.({ code: "font-replaced", ...said, place: { field: "font" } });
    }
    if (face) return face;
  }
  throw new EpochalError("bad-font", `No font named ${quote(name)} is installed.`, {
    field: "font",
    remedies: [GIVE_FILE],
  });
}

export async function findFont(source: Input, options: TaskOptions): Promise<Font> {
  const isName = typeof source === "string" && !/[/\\]|\.(tt[fc]|otf|woff2?)$/i.test(source);
  const face = isName ? await faceNamed(source, options) : (await readFaces(source, options))[0];
  const advanceOf = (character: string): number | undefined =>
    has(face, character)
      ? (100 * face.glyphsForString(character)[0].advanceWidth) / face.unitsPerEm
      : undefined;
  return Object.freeze({ type: "font", family: face.familyName ?? "", advanceOf, face });
}

export function has(face: Face, character: string): boolean {
  return face.hasGlyphForCodePoint(character.codePointAt(0) ?? 0);
}

/** The faces to set a text in, the first choice first: the chosen font, DejaVu Sans, and then any that is installed. */
export async function facesFor(text: string, font: Font | undefined, options: TaskOptions): Promise<Face[]> {
  const faces = font ? [font.face as Face] : [];
  const lacking = (): string[] =>
    [...new Set(text)].filter((character) => !faces.some((face) => has(face, character)));
  const bundled = faces.length === 0 || lacking().length > 0 ? await bundledFont() : undefined;
  if (bundled) faces.push(...facesIn(bundled));
  if (faces.length === 0)
    throw new EpochalError("unsupported", "In a page, a PDF needs a font file to embed.", {
      remedies: [
        { goal: "read one", call: "loadFont" },
        { goal: "use it", option: "font" },
      ],
    });
  for (let left = lacking(); left.length > 0; left = lacking()) {
    const other = await installedFace(
      (face) => isRegular(face) && left.some((one) => has(face, one)),
      options,
    );
    if (!other) {
      const said = advised(`No font has ${quoteList(left)}, so a box stands for each.`, {
        goal: "choose one that has",
        option: "font",
      });
      options.onNotice?.({ code: "glyphs-missing", ...said });
      break;
    }
    faces.push(other);
  }
  return faces;
}
