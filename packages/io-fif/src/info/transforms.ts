import { COORD_FRAME, type Info, type Matrix, type Transform } from "@epochal/core-spec";
import { BLOCK, TAG, TYPE } from "../tags/codes.js";
import { floatTag, intTag, numbersOf, viewOf } from "../tags/numbers.js";
import { type Block, corrupt, findBlocks, type Tag, tagsOf } from "../tags/tree.js";

const { device, head } = COORD_FRAME;
const CTF_DEVICE = 1001;
const CTF_HEAD = 1004;
/** Two frames, then a rotation and a shift, then those of the inverse. */
const RECORD_BYTES = 104;
const AXES = [0, 1, 2];

type Transforms = Pick<Info, "devHeadT" | "ctfHeadT" | "devCtfT">;

function affine(rotation: (row: number, column: number) => number, shift: (row: number) => number): Matrix {
  return [...AXES.map((row) => [...AXES.map((column) => rotation(row, column)), shift(row)]), [0, 0, 0, 1]];
}

/** By cofactors, as a rotation in float32 is not quite orthogonal. */
function invert(m: Matrix): Matrix {
  const at = (row: number, column: number): number => m[row % 3][column % 3];
  const cofactor = (r: number, c: number): number =>
    at(r + 1, c + 1) * at(r + 2, c + 2) - at(r + 1, c + 2) * at(r + 2, c + 1);
  const determinant = AXES.reduce((sum, c) => sum + m[0][c] * cofactor(0, c), 0);
  const inverse = (r: number, c: number): number => cofactor(c, r) / determinant;
  return affine(inverse, (r) => -AXES.reduce((sum, c) => sum + inverse(r, c) * m[c][3], 0));
}

function multiply(a: Matrix, b: Matrix): Matrix {
  return a.map((row) => b.map((_, c) => row.reduce((sum, value, k) => sum + value * b[k][c], 0)));
}

function decodeTransform(tag: Tag): Transform {
  if (tag.bytes.length !== RECORD_BYTES) throw corrupt(tag, `A transform must have ${RECORD_BYTES} bytes.`);
  const values = numbersOf({ ...tag, type: TYPE.float32 }).slice(2);
  const matrix = affine(
    (row, column) => values[3 * row + column],
    (row) => values[9 + row],
  );
  return { from: viewOf(tag.bytes).getInt32(0), to: viewOf(tag.bytes).getInt32(4), matrix };
}

function encodeTransform({ from, to, matrix }: Transform): Tag {
  const flat = (m: Matrix): number[] => [
    ...AXES.flatMap((r) => m[r].slice(0, 3)),
    ...AXES.map((r) => m[r][3]),
  ];
  const { bytes } = floatTag(0, [0, 0, ...flat(matrix), ...flat(invert(matrix))]);
  bytes.set(intTag(0, [from, to]).bytes);
  return { kind: TAG.transform, type: TYPE.transform, bytes };
}

function deviceToCtf({ devHeadT, ctfHeadT }: Omit<Transforms, "devCtfT">): Transform | null {
  if (!devHeadT || !ctfHeadT) return null;
  return { from: device, to: CTF_HEAD, matrix: multiply(invert(ctfHeadT.matrix), devHeadT.matrix) };
}

/** Whether a transform is one that `Info` has a field for. */
export function isModelledTransform(tag: Tag): boolean {
  const { from, to } = decodeTransform(tag);
  return [
    `${device} ${head}`,
    `${head} ${device}`,
    `${CTF_HEAD} ${head}`,
    `${CTF_DEVICE} ${CTF_HEAD}`,
  ].includes(`${from} ${to}`);
}

/** Those that the info lacks come from its head-position fit, if it has just one. */
export function decodeTransforms(info: Block): Transforms {
  const fits = findBlocks(info, BLOCK.hpiResult);
  const own = tagsOf(info, TAG.transform).map(decodeTransform).reverse();
  const fitted = fits.length === 1 ? tagsOf(fits[0], TAG.transform).map(decodeTransform) : [];
  const find = (among: Transform[], from: number, to: number): Transform | null =>
    among.find((transform) => transform.from === from && transform.to === to) ?? null;
  const reversed = find(own, head, device);
  const devHeadT =
    find(own, device, head) ??
    (reversed && { from: device, to: head, matrix: invert(reversed.matrix) }) ??
    find(fitted, device, head);
  const ctfHeadT = find([...own, ...fitted], CTF_HEAD, head);
  return {
    devHeadT,
    ctfHeadT,
    devCtfT: find(own, CTF_DEVICE, CTF_HEAD) ?? deviceToCtf({ devHeadT, ctfHeadT }),
  };
}

/** Readers work out device-to-CTF from the other two, so only one from CTF's own device frame is written. */
export function encodeTransforms({ devHeadT, ctfHeadT, devCtfT }: Transforms): Tag[] {
  return [devHeadT, ctfHeadT, devCtfT?.from === CTF_DEVICE ? devCtfT : null].flatMap((transform) =>
    transform ? [encodeTransform(transform)] : [],
  );
}
