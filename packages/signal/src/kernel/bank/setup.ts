// What the exact and the narrow programs of a bank share.
import type { DataType } from "@epochal/core-spec";
import { addPlan, addRealPlan, positionsOf, realWorkBytes } from "../fft/plan.js";
import { workPoints } from "../fft/sizes.js";
import type { Address, Records } from "../generated/layouts.js";
import { POINT_BYTES, type ProgramBuilder } from "../program.js";
import type { BankDefinition } from "./definition.js";
import type { Tiling } from "./tiling.js";

export interface BankSetup {
  readonly bank: BankDefinition;
  readonly tiling: Tiling;
  readonly entry: "applyBank" | "sumBank";
  readonly output: Records["Bank"]["output"];
  /** 0 if only the exact programs run. */
  readonly tolerance: number;
  /** The most groups of segments in a task. */
  groupsOf(dtype: DataType): number;
}

/** `room` is the least that the work and the spectrum must hold, beside what the transforms need. */
export async function addFiltering(
  builder: ProgramBuilder,
  { bank: { direct = false }, tiling: { length, count, fold, stride } }: BankSetup,
  room = { points: 0, bins: 0 },
): Promise<Address<"Filtering">> {
  const points = length / fold;
  const workBytes = Math.max(workPoints(points) + 1, room.points) * POINT_BYTES;
  const work = builder.reserve(direct ? count * POINT_BYTES : Math.max(realWorkBytes(length), workBytes));
  const positions = direct ? undefined : positionsOf(points);
  const places = new Uint32Array(count).map(
    (_, k) => work + (positions ? positions[points - k * stride] : k * POINT_BYTES),
  );
  return builder.record("Filtering", {
    length,
    count,
    fold,
    stride,
    direct,
    forward: direct ? 0 : await addRealPlan(builder, length),
    inverse: direct ? 0 : await addPlan(builder, points),
    work,
    spectrum: builder.reserve(Math.max(length / 2 + 1, room.bins) * POINT_BYTES),
    places: builder.integers(places),
  });
}
