// The marks of a map's sensors: plain, brought out by a mask, or without a value.
import { checkKeys, type Declared } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, quote } from "@epochal/core-spec/plugin";
import { toColor } from "../draw/css-color.js";
import { type Attributes, element, rounded, type SceneNode, segments } from "../draw/scene.js";
import { INK, MISSING } from "../draw/theme.js";
import type { Point } from "./layout.js";

/** The corners of each shape, or the ends of its lines, around a mark of radius 1. */
const OUTLINES = {
  s: [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ],
  D: [
    [0, -1.3],
    [1.3, 0],
    [0, 1.3],
    [-1.3, 0],
  ],
  "^": [
    [0, -1.3],
    [1.2, 0.9],
    [-1.2, 0.9],
  ],
  v: [
    [0, 1.3],
    [1.2, -0.9],
    [-1.2, -0.9],
  ],
};
const CROSSES = {
  "+": [
    [-1.4, 0, 1.4, 0],
    [0, -1.4, 0, 1.4],
  ],
  x: [
    [-1, -1, 1, 1],
    [-1, 1, 1, -1],
  ],
  "*": [
    [0, -1.4, 0, 1.4],
    [-1.2, -0.7, 1.2, 0.7],
    [-1.2, 0.7, 1.2, -0.7],
  ],
};
const MARKERS = [".", "o", "s", "D", "^", "v", "+", "x", "*"] as const;
const PIXELS_PER_POINT = 4 / 3;

type Marker = (typeof MARKERS)[number];

/** The look of the sensors that a mask marks, by Matplotlib's names. Sizes are in points. */
export interface MaskParams {
  /** The default is `o`. */
  readonly marker?: Marker;
  /** The default is white, with a black edge. */
  readonly markerfacecolor?: string;
  readonly markeredgecolor?: string;
  readonly markeredgewidth?: number;
  readonly markersize?: number;
}

const MASK_PARAMS: Declared<MaskParams> = {
  of: "maskParams",
  keys: {
    marker: true,
    markerfacecolor: true,
    markeredgecolor: true,
    markeredgewidth: true,
    markersize: true,
  },
  mne: { linewidth: { same: [0], note: "No line joins the sensors." } },
};

export interface SensorMarkOptions {
  /**
   * Whether to mark the sensors, or how, as in Matplotlib: a colour's letter and one of `. o s D ^ v + x *`, such as
   * `"r+"`. The default is true. Masked sensors and those without a value are always marked.
   */
  readonly sensors?: boolean | string;
  readonly maskParams?: MaskParams;
}

function shape(marker: Marker, [cx, cy]: Point, r: number, style: Attributes): SceneNode {
  const placed = (values: readonly number[]): number[] =>
    values.map((value, i) => rounded((i % 2 ? cy : cx) + r * value));
  if (marker === "." || marker === "o") return element("circle", { cx, cy, r, ...style });
  if (marker === "+" || marker === "x" || marker === "*")
    return element("path", { d: segments(CROSSES[marker].map(placed)), ...style, fill: "none" });
  return element("path", { d: `M${OUTLINES[marker].map(placed).join("L")}Z`, ...style });
}

function plainMark({ sensors = true }: SensorMarkOptions, size: number): (at: Point) => SceneNode[] {
  if (typeof sensors !== "string") return (at) => (sensors ? [shape(".", at, size, {})] : []);
  const marker = MARKERS.find((one) => sensors.includes(one)) ?? ".";
  const letter = sensors.replace(marker, "");
  if (!/^[bgrcmykw]?$/.test(letter))
    throw badArgument(
      `${quote(sensors)} is not a colour's letter with one of ${MARKERS.join(" ")}.`,
      "sensors",
    );
  const fill = letter ? toColor(letter, "sensors") : INK;
  const pen = marker in CROSSES && { stroke: fill, "stroke-opacity": 1, "stroke-width": 0.6 * size };
  return (at) => [shape(marker, at, marker === "." ? size : 1.4 * size, { fill, ...pen })];
}

function maskedMark({ maskParams = {} }: SensorMarkOptions, size: number): (at: Point) => SceneNode {
  const {
    marker = "o",
    markerfacecolor = "#fff",
    markeredgecolor = INK,
    markersize,
    markeredgewidth,
  } = checkKeys(maskParams, MASK_PARAMS, {});
  checkChoice(marker, MARKERS, "maskParams");
  if (![markersize ?? 0, markeredgewidth ?? 0].every((points) => points >= 0 && points <= 100))
    throw badArgument("The sizes of a mark are from 0 to 100 points.", "maskParams");
  const style = {
    class: "mask",
    fill: toColor(markerfacecolor, "maskParams"),
    stroke: toColor(markeredgecolor, "maskParams"),
    "stroke-opacity": 1,
    "stroke-width": markeredgewidth === undefined ? 1.2 * size : markeredgewidth * PIXELS_PER_POINT,
  };
  return (at) =>
    shape(marker, at, markersize === undefined ? 1.7 * size : (markersize * PIXELS_PER_POINT) / 2, style);
}

/** A cross on the grey that missing values have in an image. It must not pass for a mask's dot. */
function missingMark(at: Point, size: number): SceneNode {
  const half = 1.5 + size;
  return element("g", { class: "missing", stroke: "none" }, [
    shape("s", at, half, { fill: MISSING }),
    shape("x", at, half, { stroke: INK, "stroke-opacity": 1, "stroke-width": 0.7 }),
  ]);
}

/** `size` is the radius of a plain dot. */
export function sensorMarks(
  places: readonly Point[],
  { values, marked }: { readonly values: ArrayLike<number>; readonly marked?: readonly boolean[] },
  size: number,
  options: SensorMarkOptions,
): SceneNode {
  const [plain, masked] = [plainMark(options, size), maskedMark(options, Math.max(size, 0.75))];
  const marks = places.flatMap((at, i) =>
    !Number.isFinite(values[i]) ? missingMark(at, size) : marked?.[i] ? masked(at) : plain(at),
  );
  // A pale rim keeps a mark visible on the darkest colours.
  const rim = { stroke: "#fff", "stroke-opacity": 0.55, "stroke-width": 0.7 * size, "paint-order": "stroke" };
  return element("g", rim, marks);
}
