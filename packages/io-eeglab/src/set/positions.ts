// EEGLAB's x points to the nose and its y to the left ear, unless `nosedir` says otherwise. It states no unit.
import type { Montage, NoticeOptions, Position } from "@epochal/core-spec";
import { type Fiducials, fiducialNamed, toHeadFrame, unlessInvalid } from "@epochal/core-spec/plugin";
import { fieldOf, type MatStructs, numberIn, textIn } from "../mat/values.js";

export const METRES = { m: 1, dm: 0.1, cm: 0.01, mm: 0.001 } as const;

export interface PositionOptions extends NoticeOptions {
  /** The unit of the positions. The default, `auto`, is the one in which they fit a head. */
  readonly montageUnits?: "auto" | "m" | "dm" | "cm" | "mm";
}

/** A row of `chanlocs` or of `nodatchans`. */
export interface Place {
  readonly table: MatStructs;
  readonly row: number;
}

/** In metres: the radius for points that are only directions, and the least and the most that a head can have. */
const [USUAL_HEAD, SMALLEST_HEAD, LARGEST_HEAD] = [0.095, 0.025, 0.25];
const RADIANS = Math.PI / 180;
/** Names that only mean a fiducial in a row of that type, or in one that has no data. */
const OTHER_NAMES = { nasion: /^(?:nz|nasion)/i, lpa: /^left/i, rpa: /^right/i };

export function fiducialAt({ table, row }: Place, hasData: boolean): keyof Fiducials | undefined {
  const [label, description, type] = ["labels", "description", "type"].map((field) =>
    textIn(fieldOf(table, field, row)).trim(),
  );
  if (hasData && !/^fid/i.test(type)) return fiducialNamed(label);
  return (
    fiducialNamed(label) ??
    (["nasion", "lpa", "rpa"] as const).find(
      (name) => OTHER_NAMES[name].test(label) || OTHER_NAMES[name].test(description),
    )
  );
}

function numbersAt({ table, row }: Place, ...fields: string[]): number[] | null {
  const numbers = fields.map((field) => numberIn(fieldOf(table, field, row)));
  return numbers.every((number) => number !== null) ? numbers : null;
}

/** Zeros are written for a point that was not measured. */
function cartesian(place: Place): Position | null {
  const [x, y, z] = numbersAt(place, "X", "Y", "Z") ?? [];
  return x || y || z ? [x, y, z] : null;
}

/** From the spherical angles or else the polar ones, in which a radius of 0.5 is a quarter turn from the vertex. */
function direction(place: Place): Position | null {
  if (numbersAt(place, "X", "Y", "Z")) return null;
  const polar = numbersAt(place, "theta", "radius");
  const angles = numbersAt(place, "sph_theta", "sph_phi") ?? (polar && [-polar[0], 90 - 180 * polar[1]]);
  if (!angles) return null;
  const [round, up] = angles.map((degrees) => (degrees % 360) * RADIANS);
  return [Math.cos(up) * Math.cos(round), Math.cos(up) * Math.sin(round), Math.sin(up)];
}

/** With x to the right and y to the nose. */
function turned([x, y, z]: Position, nose: string, scale: number): Position {
  const [right, front] =
    nose === "+Y" ? [x, y] : nose === "-Y" ? [-x, -y] : nose === "-X" ? [y, -x] : [-y, x];
  return [right * scale + 0, front * scale + 0, z * scale + 0];
}

function metresPerUnit(radius: number, { montageUnits = "auto", onNotice }: PositionOptions): number {
  const fits = (factor: number): boolean =>
    radius * factor >= SMALLEST_HEAD && radius * factor < LARGEST_HEAD;
  const factor = montageUnits === "auto" ? Object.values(METRES).find(fits) : METRES[montageUnits];
  if (factor !== undefined && fits(factor)) return factor;
  const outcome = factor
    ? `not a head's size in ${montageUnits}`
    : "no head's size in any unit, so they were scaled to one";
  onNotice?.({
    code: "implausible-size",
    message: `The electrodes lie ${Number(radius.toPrecision(3))} from the origin. That is ${outcome}.`,
    place: { field: "chanlocs" },
  });
  return factor ?? USUAL_HEAD / radius;
}

/** The channels' positions in metres. They are in the head frame of the three fiducials, if the set has those. */
export function montageOf(
  channels: ReadonlyMap<string, Place>,
  { others, nose }: { others: readonly Place[]; nose: string },
  options: PositionOptions,
): Montage | null {
  const radii = [...channels.values()]
    .flatMap((place) => [cartesian(place)].filter((point) => point !== null))
    .map((point) => Math.hypot(...point));
  const radius = radii.reduce((sum, one) => sum + one / radii.length, 0);
  const isMeasured = radius > 1e-30 && radius < 1e30;
  const scale = isMeasured ? metresPerUnit(radius, options) : 0;
  const pointAt = (place: Place): Position | null => {
    const [point, ray] = [isMeasured && cartesian(place), direction(place)];
    return point ? turned(point, nose, scale) : ray && turned(ray, nose, radius * scale || USUAL_HEAD);
  };
  const [nasion, lpa, rpa] = ["nasion", "lpa", "rpa"].map((name) => {
    const place =
      others.find((one) => fiducialAt(one, false) === name) ??
      [...channels.values()].find((one) => fiducialAt(one, true) === name);
    return place && pointAt(place);
  });
  const fiducials = nasion && lpa && rpa ? { nasion, lpa, rpa } : null;
  const isNear =
    fiducials && Object.values(fiducials).every((point) => Math.hypot(...point) < 2 * LARGEST_HEAD);
  const move = isNear && unlessInvalid(() => toHeadFrame(fiducials));
  if (fiducials && !move) {
    const message = "The fiducials lie on one line or far from the head, so they were left out.";
    options.onNotice?.({ code: "field-dropped", message, place: { field: "chaninfo" } });
  }
  const positions = [...channels].flatMap(([name, place]) => {
    const point = pointAt(place);
    return point ? [[name, move ? move(point) : point] as const] : [];
  });
  if (positions.length === 0) return null;
  const moved = move && {
    nasion: move(fiducials.nasion),
    lpa: move(fiducials.lpa),
    rpa: move(fiducials.rpa),
  };
  return { positions: Object.fromEntries(positions), ...moved };
}
