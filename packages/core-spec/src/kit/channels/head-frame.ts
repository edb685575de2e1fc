import { EpochalError } from "../../diagnostics/errors.js";
import type { Position } from "../../spec/info/channel.js";

/** The three points that fix the head frame. */
export type Fiducials = Readonly<Record<"nasion" | "lpa" | "rpa", Position>>;

const NAMES = { nasion: /^(?:nas|nasion|fidnz)$/i, lpa: /^(?:lpa|fidt9)$/i, rpa: /^(?:rpa|fidt10)$/i };

/** The fiducial that a point of this name is, if any. */
export function fiducialNamed(name: string): keyof Fiducials | undefined {
  return (["nasion", "lpa", "rpa"] as const).find((fiducial) => NAMES[fiducial].test(name));
}

const minus = (a: Position, b: Position): Position => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a: Position, b: Position): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function scaled(point: Position, factor: number): Position {
  return [point[0] * factor, point[1] * factor, point[2] * factor];
}

function direction(vector: Position): Position {
  const length = Math.hypot(...vector);
  if (length > 1e-9) return scaled(vector, 1 / length);
  throw new EpochalError(
    "bad-landmarks",
    "The nasion and the ears lie on one line, so they give no head frame.",
  );
}

/** The rigid move into the head frame: x runs through the ears to the right, y through the nasion, and z up. */
export function toHeadFrame({ nasion, lpa, rpa }: Fiducials): (point: Position) => Position {
  const x = direction(minus(rpa, lpa));
  const origin = minus(lpa, scaled(x, dot(minus(lpa, nasion), x)));
  const y = direction(minus(nasion, origin));
  const z: Position = [x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2], x[0] * y[1] - x[1] * y[0]];
  return (point) => {
    const moved = minus(point, origin);
    return [dot(moved, x), dot(moved, y), dot(moved, z)];
  };
}
