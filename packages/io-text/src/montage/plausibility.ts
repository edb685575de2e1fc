import type { Montage, NoticeOptions } from "@epochal/core-spec";
import { median, quote, quoteList } from "@epochal/core-spec/plugin";

/** Pairs of the 10-20 system, of which the first lies further along an axis of the head frame. */
const SIDES = [
  { axis: 0, where: "to the right of", pairs: ["c4 c3", "t8 t7", "t4 t3", "f4 f3", "p4 p3"] },
  { axis: 1, where: "in front of", pairs: ["fz pz", "fpz oz", "fp1 o1", "f3 p3"] },
];
/** Without these, names such as C3 and F3 may be the contacts of a grid, or the numbers of a BioSemi cap. */
const ONLY_10_20 = /^(?:[fcpo]z|fp[12z])$/;

/** An electrode on the scalp lies within this many times the usual distance from the origin. */
const FURTHEST = 2;

/** In a cap with 10-20 names, reports positions that are off the head, or on the wrong side of it. */
export function checkPositions({ positions }: Montage, { onNotice }: NoticeOptions): void {
  const names = new Map(Object.keys(positions).map((name) => [name.toLowerCase(), name]));
  if (![...names.keys()].some((name) => ONLY_10_20.test(name))) return;
  const usual = median(Float64Array.from(Object.values(positions), (point) => Math.hypot(...point)));
  const far = Object.keys(positions).filter((name) => Math.hypot(...positions[name]) > FURTHEST * usual);
  if (far.length > 0)
    onNotice?.({
      code: "implausible-size",
      message: `The position of ${quoteList(far)} is far from the other electrodes.`,
    });
  for (const { axis, where, pairs } of SIDES) {
    const found = pairs.map((pair) => pair.split(" ").flatMap((name) => names.get(name) ?? []));
    const [one, other] = found.find(({ length }) => length === 2) ?? [];
    if (one === undefined) continue;
    const step = positions[one].map((value, i) => value - positions[other][i]);
    if (step[axis] > Math.hypot(...step) / 2) continue;
    const message = `${quote(one)} does not lie ${where} ${quote(other)}, so the axes are probably turned or mirrored.`;
    onNotice?.({ code: "implausible-axes", message });
    return;
  }
}
