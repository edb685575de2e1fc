// The 10-20, 10-10 and 10-05 systems on a sphere whose equator runs through the nasion, the ears and the inion.

import type { Montage, Position } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, quote } from "@epochal/core-spec/plugin";

export type MontageName = "10-20" | "10-10" | "10-05";

const STANDARD_MONTAGE: Declared<{ readonly headSize?: number | "auto" }> = {
  of: "standardMontage",
  keys: { headSize: true },
};

const HEAD_RADIUS = 0.095;

/** A tenth of the way from the nasion over the top to the inion. */
const TENTH = Math.PI / 10;
/** The rows of the 10-10 system from front to back, each with the prefix of its outer electrodes. */
const ROWS = [["AF"], ["F"], ["FC", "FT"], ["C", "T"], ["CP", "TP"], ["P"], ["PO"]];
/** The rows that the 10-05 system adds, before the first of those and after each. */
const HALF_ROWS = [
  ["AFp"],
  ["AFF"],
  ["FFC", "FFT"],
  ["FCC", "FTT"],
  ["CCP", "TTP"],
  ["CPP", "TPP"],
  ["PPO"],
  ["POO"],
];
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

/** The 10-10 system or, `withHalves`, the 10-05. There, `C4h` lies halfway from `C4` to its neighbour towards the middle. */
function electrodes(withHalves: boolean): Map<string, Position> {
  const positions = new Map<string, Position>();
  const addMiddle = (prefix: string, [, y, z]: Position): unknown => positions.set(`${prefix}z`, [0, y, z]);
  /** `pointAt` gives the place of the right one, moved by so many steps towards the middle. */
  function addPair(prefix: string, even: number, pointAt: (inwards: number) => Position): void {
    for (const suffix of withHalves ? ["", "h"] : [""]) {
      const [x, y, z] = pointAt(suffix ? 0.5 : 0);
      positions.set(`${prefix}${even - 1}${suffix}`, [-x, y, z]).set(`${prefix}${even}${suffix}`, [x, y, z]);
    }
  }
  for (const [prefix, round, up] of [
    ["N", 0, 0],
    ["NFp", 0, 0.5],
    ["Fp", 0, 1],
    ["O", 10, 1],
    ["OI", 10, 0.5],
    ["I", 10, 0],
  ] as const) {
    if (up === 0.5 && !withHalves) continue;
    addMiddle(prefix, onSphere(round, up));
    addPair(prefix, 2, (inwards) => onSphere(round === 0 ? 1 - inwards : 9 + inwards, up));
  }
  const rows = [
    ...ROWS.map((prefixes, row) => [row + 2, prefixes] as const),
    ...(withHalves ? HALF_ROWS : []).map((prefixes, row) => [row + 1.5, prefixes] as const),
  ];
  for (const [tenths, [inner, outer = inner]] of rows) {
    const [middle, side] = [onSphere(0, tenths), onSphere(tenths, 1)];
    addMiddle(inner, middle);
    for (const step of [1, 2, 3])
      addPair(inner, 2 * step, (inwards) => alongRow(middle, side, (step - inwards) / 4));
    addPair(outer, 8, (inwards) => (inwards ? alongRow(middle, side, (4 - inwards) / 4) : side));
    addPair(outer, 10, (inwards) => onSphere(tenths, inwards));
  }
  return positions;
}

/**
 * The electrodes of the 10-20, the 10-10 or the 10-05 system, computed from their definition, in the head frame.
 * The old names T3 to T6 are there too. `headSize` is the sphere's radius in metres, 0.095 by default (`auto`).
 */
export function standardMontage(
  name: MontageName = "10-10",
  options: { readonly headSize?: number | "auto" } = {},
): Montage {
  const { headSize: given = "auto" } = takeOptions(options, STANDARD_MONTAGE);
  const headSize = given === "auto" ? HEAD_RADIUS : given;
  checkChoice(name, ["10-20", "10-10", "10-05"], "montage");
  if (!(headSize > 0 && headSize < 1))
    throw badArgument(`${quote(headSize)} is not a head's radius in metres.`, "headSize");
  const all = electrodes(name === "10-05");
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
