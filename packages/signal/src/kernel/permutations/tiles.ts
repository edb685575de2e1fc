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

/** The observations of one point follow `at`, a tile's width apart. */
function standardise(tiles: Float64Array, at: number, n: number, isSigns: boolean, gain: number): void {
  const end = at + TILE * (1 + n);
  let sum = 0;
  for (let i = at + TILE; i < end; i += TILE) sum += tiles[i];
  const centre = isSigns ? 0 : sum / n;
  let squares = 0;
  for (let i = at + TILE; i < end; i += TILE) squares += (tiles[i] - centre) * (tiles[i] - centre);
  const scale = gain / Math.sqrt(squares);
  // A sum with some signs changed is twice that of the others, less the whole.
  if (isSigns) tiles[at] = (-sum * scale) / 2;
  for (let i = at + TILE; i < end; i += TILE) tiles[i] = (tiles[i] - centre) * scale;
}

/** The data as assembly/relabelling.ts takes them: shifted and scaled so that sums over groups give its scores. */
export function packTiles(definition: PermutationDefinition): Float64Array {
  const { rows, statistic, sizes, tail } = definition;
  const [n, points, length] = [rows.length, rows[0].length, tileLength(definition)];
  const tiles = new Float64Array(Math.ceil(points / TILE) * length);
  const isSigns = statistic === "signs";
  const ofSizes = statistic === "student" ? Math.sqrt(n / (sizes[0] * sizes[1])) : 1;
  const gain = (tail < 0 ? -1 : 1) * (isSigns ? 2 / Math.sqrt(n) : ofSizes);
  for (let first = 0, at = 0; first < points; first += TILE, at += length) {
    const width = Math.min(TILE, points - first);
    for (let i = 0; i < n; i++) {
      const row = rows[i];
      for (let lane = 0; lane < width; lane++) tiles[at + TILE * (1 + i) + lane] = row[first + lane];
    }
    for (let lane = 0; lane < width; lane++) standardise(tiles, at + lane, n, isSigns, gain);
  }
  return tiles;
}
