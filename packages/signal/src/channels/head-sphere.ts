import { COORD_FRAME, type Info, type Position } from "@epochal/core-spec";
import { solveLinear } from "@epochal/core-spec/analysis";

/** The FIFF kinds of digitised points. */
const POINT_KINDS = { electrode: 3, shape: 4 };
/** Metres. A point on the equator must not fall below it by rounding. */
const ROUNDING = 1e-6;

/**
 * The centre and the radius of the sphere through at least four points, or null when they define none. It is
 * least squares on |p|² = 2 p·c + (r² − |c|²), which is linear in the unknowns.
 */
export function fitSphere(points: readonly Position[]): [number, number, number, number] | null {
  const terms = points.map(([x, y, z]) => [2 * x, 2 * y, 2 * z, 1, x * x + y * y + z * z]);
  const normal = [0, 1, 2, 3].map((i) =>
    new Float64Array(5).map((_, j) => terms.reduce((sum, row) => sum + row[i] * row[j], 0)),
  );
  const [[x, y, z, rest]] = solveLinear(normal);
  const radius = Math.sqrt(rest + x * x + y * y + z * z);
  return points.length >= 4 && Number.isFinite(radius) ? [x, y, z, radius] : null;
}

/** The digitised points of these kinds in the head frame, without those on the nose and the face, low and in front. */
export function scalpPoints({ dig }: Info, ...kinds: (keyof typeof POINT_KINDS)[]): Position[] {
  const wanted = kinds.map((kind) => POINT_KINDS[kind]);
  return dig
    .filter(({ kind, coordFrame }) => wanted.includes(kind) && coordFrame === COORD_FRAME.head)
    .map(({ position }) => position)
    .filter(([, y, z]) => !(z < -ROUNDING && y > ROUNDING));
}
