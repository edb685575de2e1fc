// Spherical splines over electrodes, after Perrin, Pernier, Bertrand and Echallier (1989), with MNE's constants.
import { channelPosition, type Info, type Position } from "@epochal/core-spec";
import { dot, solveLinear } from "@epochal/core-spec/analysis";
import { badArgument, quote } from "@epochal/core-spec/plugin";
import { fitSphere, scalpPoints } from "./head-sphere.js";

const STIFFNESS = 4;
const LEGENDRE_TERMS = 50;
const SMOOTHING = 1e-5;

export interface SplineOptions {
  /**
   * The centre of the head, in metres. The default, `auto`, is that of a sphere fitted to the digitised head shape,
   * or else to the electrodes.
   */
  readonly origin?: Position | "auto";
}

/** What some electrodes say about each other. One of these serves for every choice of the missing ones. */
export interface Spline {
  /** The indices, in the info, of the electrodes. */
  readonly channels: readonly number[];
  /**
   * A symmetric matrix over them. Row i times the data, over its own element i, is what electrode i differs by from
   * the spline through all the others. Each row sums to 0, so the reference does not matter.
   */
  readonly misfit: readonly Float64Array[];
}

/** The spline's basis function of the cosine of the angle between two electrodes. */
function basis(cosine: number): number {
  let [before, legendre, sum] = [1, cosine, 0];
  for (let n = 1; n <= LEGENDRE_TERMS; n++) {
    sum += ((2 * n + 1) * legendre) / (n * (n + 1)) ** STIFFNESS;
    const next = ((2 * n + 1) * cosine * legendre - n * before) / (n + 1);
    before = legendre;
    legendre = next;
  }
  return sum / (4 * Math.PI);
}

function originOf(info: Info, electrodes: readonly Position[], origin: Position | "auto"): Position {
  if (origin !== "auto") {
    if (Array.isArray(origin) && origin.length === 3 && origin.every(Number.isFinite)) return origin;
    throw badArgument(`${quote(origin)} is not [x, y, z] in metres, or "auto".`, "origin");
  }
  const size = Math.max(...electrodes.map((position) => Math.hypot(...position)));
  for (const points of [scalpPoints(info, "shape"), scalpPoints(info, "shape", "electrode"), electrodes]) {
    const sphere = fitSphere(points);
    // Points in one plane fit a sphere of any size.
    if (sphere && sphere[3] < 2 * size) return [sphere[0], sphere[1], sphere[2]];
  }
  return [0, 0, 0];
}

/** The spline over those of these channels that have a position. */
export function sphericalSpline(
  info: Info,
  candidates: readonly number[],
  given: Position | "auto" = "auto",
): Spline {
  const channels = candidates.filter((channel) => channelPosition(info.channels[channel]));
  const positions = channels.map((channel) => channelPosition(info.channels[channel]) as Position);
  const origin = originOf(info, positions, given);
  const directions = positions.map((position) => {
    const arm = position.map((value, axis) => value - origin[axis]);
    return arm.map((value) => value / (Math.hypot(...arm) || 1));
  });
  const count = channels.length;
  // The system has a last row and column for the constant, and the identity matrix as its right sides.
  const rows = Array.from({ length: count + 1 }, () => new Float64Array(2 * count + 1));
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) rows[i][j] = rows[j][i] = basis(dot(directions[i], directions[j]));
    rows[i][i] += SMOOTHING;
    rows[i][count] = rows[count][i] = rows[i][count + 1 + i] = 1;
  }
  return { channels, misfit: solveLinear(rows).map((column) => column.subarray(0, count)) };
}

/** For each of the `missing` channels, the weights of the spline's other channels, by their indices in the info. */
export function splineWeights(
  { channels, misfit }: Spline,
  missing: readonly number[],
): Map<number, number>[] {
  const unknown = missing.map((channel) => channels.indexOf(channel));
  const known = [...channels.keys()].filter((i) => !unknown.includes(i));
  // The interpolated values are those that leave the missing channels without a misfit.
  const solutions = solveLinear(
    unknown.map((i) => Float64Array.from([...unknown, ...known], (j) => misfit[i][j])),
  );
  return missing.map((_, row) => new Map(known.map((j, side) => [channels[j], -solutions[side][row]])));
}
