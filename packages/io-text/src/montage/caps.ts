// From the points of an `.elc`, `.sfp` or `.bvef` file to a montage.
import type { Montage, NoticeOptions } from "@epochal/core-spec";
import { fiducialNamed, median, toHeadFrame } from "@epochal/core-spec/plugin";
import { type ListedPoint, METRES, pointsByName, scaled } from "./points.js";

/** What these files also call the fiducials. `Nz` is an electrode where the nasion has a point of its own. */
const OTHER_NAMES = { nasion: /^nz$/i, lpa: /^leftear$/i, rpa: /^rightear$/i };

interface CapOptions extends NoticeOptions {
  readonly headSize: number;
  readonly units?: string;
  /** Whether the format itself says that x points right, y forward and z up. */
  readonly hasAxes: boolean;
}

/** As in MNE, the points are scaled so that their median distance from the origin is `headSize`, unless `units` are given. */
export function capMontage(rows: readonly ListedPoint[], options: CapOptions): Montage {
  const { headSize, units = "", hasAxes, onNotice } = options;
  const places = { place: (row: number) => ({ line: rows[row].line }) };
  const points = [
    ...pointsByName(
      places,
      rows.map(({ name }) => name),
      (row) => rows[row].point,
      options,
    ),
  ];
  const scale =
    METRES.get(units) ?? headSize / median(Float64Array.from(points, ([, point]) => Math.hypot(...point)));
  const metric = points.map(([name, point]) => [name, scaled(point, scale)] as const);
  const [nasion, lpa, rpa] = (["nasion", "lpa", "rpa"] as const).map(
    (fiducial) =>
      metric.find(([name]) => fiducialNamed(name) === fiducial) ??
      metric.find(([name]) => OTHER_NAMES[fiducial].test(name)),
  );
  if (!nasion || !lpa || !rpa) {
    const message = "There are no landmarks, so x is taken to point right, y forward and z up.";
    if (!hasAxes) onNotice?.({ code: "frame-assumed", message });
    return { positions: Object.fromEntries(metric) };
  }
  const move = toHeadFrame({ nasion: nasion[1], lpa: lpa[1], rpa: rpa[1] });
  const electrodes = metric.filter((entry) => entry !== nasion && entry !== lpa && entry !== rpa);
  return {
    positions: Object.fromEntries(electrodes.map(([name, point]) => [name, move(point)])),
    nasion: move(nasion[1]),
    lpa: move(lpa[1]),
    rpa: move(rpa[1]),
  };
}
