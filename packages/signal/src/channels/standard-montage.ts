// The 10-20 and 10-10 systems on a sphere whose equator runs through the nasion, the ears and the inion.

import type { Montage, Position } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, quote } from "@epochal/core-spec/plugin";

export type MontageName = "10-20" | "10-10";

const STANDARD_MONTAGE: Declared<{ readonly headSize?: number | "auto" }> = {
  of: "standardMontage",
  keys: { headSize: true },
};

const HEAD_RADIUS = 0.095;

/** A tenth of the way from the nasion over the top to the inion. */
const TENTH = Math.PI / 10;
/** The rows of the 10-10 system from front to back, each with the prefix of its outer electrodes. */
const ROWS = [["AF"], ["F"], ["FC", "FT"], ["C", "T"], ["CP", "TP"], ["P"], ["PO"]];
const TEN_TWENTY = "Fp1 Fpz Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 Oz O2".split(" ");
const OLD_NAMES = { T3: "T7", T4: "T8", T5: "P7", T6: "P8" };

/** A point on the right half, in tenths round from the nose and up from the equator. */
function onSphere(round: number, up: number): Position {
  const radius = Math.cos(up * TENTH);
  return [radius * Math.sin(round * TENTH), radius * Math.cos(round * TENTH), Math.sin(up * TENTH)];
}

/** The point at a share of the arc from `middle` to `side`, on the circle through those and the mirror of `side`. */
function alongRow(middle: Position, side: Position, share: number): Position {
  const drop = [side[1] - middle[1], side[2] - middle[2]];
  const sagitta = Math.hypot(...drop);
  const radius = (side[0] ** 2 + sagitta ** 2) / (2 * sagitta);
  const angle = share * Math.atan2(side[0], radius - sagitta);
  const fallen = (radius * (1 - Math.cos(angle))) / sagitta;
  return [radius * Math.sin(angle), middle[1] + fallen * drop[0], middle[2] + fallen * drop[1]];
}

function tenTen(): Map<string, Position> {
  const positions = new Map<string, Position>();
  const addMiddle = (prefix: string, [, y, z]: Position): unknown => positions.set(`${prefix}z`, [0, y, z]);
  const addPair = (prefix: string, even: number, [x, y, z]: Position): unknown =>
    positions.set(`${prefix}${even - 1}`, [-x, y, z]).set(`${prefix}${even}`, [x, y, z]);
  for (const [prefix, round, up] of [
    ["N", 0, 0],
    ["Fp", 0, 1],
    ["O", 10, 1],
    ["I", 10, 0],
  ] as const) {
    addMiddle(prefix, onSphere(round, up));
    addPair(prefix, 2, onSphere(round === 0 ? 1 : 9, up));
  }
  for (const [row, [inner, outer = inner]] of ROWS.entries()) {
    const [middle, side] = [onSphere(0, row + 2), onSphere(row + 2, 1)];
    addMiddle(inner, middle);
    for (const step of [1, 2, 3]) addPair(inner, 2 * step, alongRow(middle, side, step / 4));
    addPair(outer, 8, side);
    addPair(outer, 10, onSphere(row + 2, 0));
  }
  return positions;
}

/**
 * The electrodes of the 10-20 or the 10-10 system, computed from their definition, in the head frame. The old
 * names T3 to T6 are there too. `headSize` is the sphere's radius in metres, 0.095 by default (`auto`).
 */
export function standardMontage(
  name: MontageName = "10-10",
  options: { readonly headSize?: number | "auto" } = {},
): Montage {
  const { headSize: given = "auto" } = takeOptions(options, STANDARD_MONTAGE);
  const headSize = given === "auto" ? HEAD_RADIUS : given;
  checkChoice(name, ["10-20", "10-10"], "montage");
  if (!(headSize > 0 && headSize < 1))
    throw badArgument(`${quote(headSize)} is not a head's radius in metres.`, "headSize");
  const all = tenTen();
  const scaled = (electrode: string): Position => {
    const [x, y, z] = all.get(electrode) as Position;
    return [x * headSize, y * headSize, z * headSize];
  };
  const present = (name === "10-20" ? TEN_TWENTY : [...all.keys()]).map((electrode) => [
    electrode,
    scaled(electrode),
  ]);
  const old = Object.entries(OLD_NAMES).map(([before, now]) => [before, scaled(now)]);
  return {
    positions: Object.fromEntries([...present, ...old]),
    nasion: [0, headSize, 0],
    lpa: [-headSize, 0, 0],
    rpa: [headSize, 0, 0],
  };
}
