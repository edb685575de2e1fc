import type { PermutationDefinition } from "./definition.js";

/** The points that the kernel takes at once. */
export const TILE = 8;

/** The kernel takes the observations in blocks of four. */
export function blocksOf({ rows }: PermutationDefinition): number {
  return Math.ceil(rows.length / 4);
}

/** The numbers in one tile. */
export function tileLength(definition: PermutationDefinition): number {
  return TILE * (1 + 4 * blocksOf(definition));
}

/** The data as assembly/relabelling.ts takes them: shifted and scaled so that sums over groups give its scores. */
export function packTiles(definition: PermutationDefinition): Float64Array {
  const { rows, statistic, sizes, tail } = definition;
  const [n, points, length] = [rows.length, rows[0].length, tileLength(definition)];
  const tiles = new Float64Array(Math.ceil(points / TILE) * length);
  const isSigns = statistic === "signs";
  const ofSizes = statistic === "student" ? Math.sqrt(n / (sizes[0] * sizes[1])) : 1;
  const gain = (tail < 0 ? -1 : 1) * (isSigns ? 2 / Math.sqrt(n) : ofSizes);
  for (let point = 0; point < points; point++) {
    const at = Math.floor(point / TILE) * length + (point % TILE);
    let sum = 0;
    for (let i = 0; i < n; i++) sum += rows[i][point];
    const centre = isSigns ? 0 : sum / n;
    let squares = 0;
    for (let i = 0; i < n; i++) squares += (rows[i][point] - centre) ** 2;
    const scale = gain / Math.sqrt(squares);
    // A sum with some signs changed is twice that of the others, less the whole.
    if (isSigns) tiles[at] = (-sum * scale) / 2;
    for (let i = 0; i < n; i++) tiles[at + TILE * (1 + i)] = (rows[i][point] - centre) * scale;
  }
  return tiles;
}
