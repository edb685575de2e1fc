// What the gaze figures share: which channels are the eyes, and the screen as a plot.

import {
  type Channel,
  EpochalError,
  type Extras,
  expectValue,
  type Info,
  type Range,
  type Raw,
  type TimeWindow,
} from "@epochal/core-spec";
import { checkKeys, type Declared, type Keys } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, quoteList } from "@epochal/core-spec/plugin";
import { quantile } from "../channels/combine.js";
import type { Drawing } from "../draw/drawing.js";
import { type Interval, padded } from "../draw/numbers.js";
import { checkedSide, makePlot, type Plot } from "../draw/plot.js";
import { categoryColor } from "../draw/theme.js";
import type { FigureOptions } from "../figure/figure.js";
import { fitFactor, type Sketch } from "../figure/sketch.js";
import { readMinMax, runLength } from "../traces/min-max.js";

/** A path longer than twice this is reduced by minimum and maximum. */
const PATH_RUNS = 8000;

export interface GazeOptions extends Pick<TimeWindow, "tmin" | "tmax">, Omit<FigureOptions, "height"> {
  /** The default is every eye that was tracked. */
  readonly eye?: "left" | "right";
  /**
   * The screen's width and height, and its top left corner, in pixels. A `Screen` of `@epochal/eyetracking` fits.
   * The default is the recording's, or else the reach of the gaze.
   */
  readonly screen?: {
    readonly resolution?: readonly [number, number];
    readonly origin?: readonly [number, number];
  };
}

export const GAZE: Keys<GazeOptions> = {
  eye: true,
  screen: true,
  tmin: "nullable",
  tmax: "nullable",
  title: true,
  width: true,
};

export interface Eye {
  /** `left`, `right`, or empty for a trace that does not say. */
  readonly side: string;
  readonly channels: readonly [number, number];
  readonly color: string;
}

export interface GazeView {
  readonly eyes: readonly (Eye & { readonly xs: Float64Array; readonly ys: Float64Array })[];
  readonly range: Range;
  /** Seconds. */
  readonly window: Interval;
  /** The channels' unit, and the factor to the one shown: radians are shown as degrees. */
  readonly unit: string;
  readonly factor: number;
  readonly plot: Plot;
}

/** Tells the events of the eye that was not asked for. Those of both eyes, or of no stated one, are not among them. */
export function otherEyeTest({ eye }: Pick<GazeOptions, "eye">): (extras: Extras) => boolean {
  if (eye === undefined) return () => false;
  const other = checkChoice(eye, ["left", "right"], "eye") === "left" ? "right" : "left";
  return (extras) => extras.eye === other;
}

export function eyeColor(side: unknown): string {
  return categoryColor(side === "right" ? 5 : 0);
}

export function eyeName(side: unknown): string {
  return side === "left" ? "Left eye" : side === "right" ? "Right eye" : "Gaze";
}

/** MNE marks the eye in `loc[3]` and the axis in `loc[4]`, -1 for left or x and 1 for right or y. */
function sideOf({ loc, name }: Channel): string {
  return loc[3] === -1 ? "left" : loc[3] === 1 ? "right" : (/left|right/.exec(name.toLowerCase())?.[0] ?? "");
}

function findEyes({ channels }: Info): Eye[] {
  return ["left", "right", ""].flatMap((side) => {
    const own = [...channels.keys()].filter(
      (i) => channels[i].type === "eyegaze" && sideOf(channels[i]) === side,
    );
    const isVertical = (i: number): number =>
      Number(channels[i].loc[4] ? channels[i].loc[4] === 1 : /^y|y$/i.test(channels[i].name));
    const [x, y] = own.sort((a, b) => isVertical(a) - isVertical(b));
    return own.length === 2 ? { side, channels: [x, y] as const, color: eyeColor(side) } : [];
  });
}

export function hasGaze(info: Info): boolean {
  return findEyes(info).length > 0;
}

const SCREEN: Declared<NonNullable<GazeOptions["screen"]>> = {
  of: "a screen",
  keys: { resolution: true, origin: true },
  derived: ["size", "distance", "pixelsPerDegree"],
};

/** The screen's left and right, then top and bottom, in pixels. */
function screenOf({ foreign }: Info, { screen }: GazeOptions): Interval[] | undefined {
  const stated = (foreign.eyetracking as { screen?: { resolution?: unknown; origin?: unknown } } | undefined)
    ?.screen;
  const isPair = (value: unknown): value is number[] =>
    Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
  const resolution: unknown = screen?.resolution ?? stated?.resolution;
  const origin = [screen?.origin, stated?.origin].find(isPair) ?? [0, 0];
  if (isPair(resolution) && Math.min(...resolution) > 0)
    return resolution.map((length, i) => [origin[i], origin[i] + length]);
  if (screen?.resolution)
    throw badArgument("A resolution is a width and a height in pixels.", "screen.resolution");
  return undefined;
}

/** Where all but the farthest hundredth of the gaze falls, on a rectangle no thinner than 1 to 2. */
function reachOfGaze(eyes: GazeView["eyes"]): Interval[] {
  const spans = (["xs", "ys"] as const).map((axis) => {
    const sorted = Float64Array.from(eyes.flatMap((eye) => Array.from(eye[axis])))
      .filter(Number.isFinite)
      .sort();
    return padded(sorted.length > 0 ? [quantile(sorted, 0.005), quantile(sorted, 0.995)] : null, 0.1);
  });
  const least = Math.max(...spans.map(([low, high]) => high - low)) / 2;
  return spans.map(([low, high]) =>
    high - low < least ? [(low + high - least) / 2, (low + high + least) / 2] : [low, high],
  );
}

/** The gaze in a window, reduced for drawing, on a plot whose y runs down and whose two scales are equal. */
export async function readGazeView(raw: Raw, options: GazeOptions): Promise<GazeView> {
  if (options.screen) checkKeys(options.screen, SCREEN, options);
  const { info } = expectValue(raw, "raw");
  const wanted = findEyes(info).filter(({ side }) => options.eye === undefined || side === options.eye);
  if (wanted.length === 0) {
    const needed = `an x and a y channel of the type eyegaze${options.eye ? ` for the ${options.eye} eye` : ""}`;
    throw new EpochalError(
      "no-gaze",
      `A gaze figure needs ${needed}. There are: ${quoteList(info.chNames)}.`,
    );
  }
  const { tmin, tmax, onNotice } = options;
  const range = raw.timeRange({ tmin, tmax, includeTmax: false, onNotice });
  const { unit } = info.channels[wanted[0].channels[0]];
  const factor = unit === "rad" ? 180 / Math.PI : 1;
  const step = runLength(range.stop - range.start, PATH_RUNS);
  const rows = await readMinMax(
    raw.source,
    wanted.flatMap(({ channels }) => channels),
    range,
    step,
    options,
  );
  const shown = rows.map((row) => row.map((value) => value * factor));
  const eyes = wanted.map((eye, i) => ({ ...eye, xs: shown[2 * i], ys: shown[2 * i + 1] }));

  const [across, [top, bottom]] = (unit === "px" && screenOf(info, options)) || reachOfGaze(eyes);
  const aspect = (bottom - top) / (across[1] - across[0]);
  const width = checkedSide(options.width ?? 400 / Math.max(1, aspect), "width");
  const [x, y] = ["Horizontal", "Vertical"].map((name) => ({
    name: `${name} position`,
    unit: unit === "rad" ? "°" : unit,
  }));
  const size = { width, height: Math.max(1, Math.round(width * aspect)) };
  const plot = makePlot(size, { domain: across, quantity: x }, { domain: [bottom, top], quantity: y });
  return {
    eyes,
    range,
    window: [raw.timeAt(range.start).toNumber(), raw.timeAt(range.stop).toNumber()],
    unit,
    factor,
    plot,
  };
}

/** A sketch of a view, which keeps the screen's shape in any frame. */
export function sketchOfView(view: GazeView, draw: (view: GazeView) => Drawing): Sketch {
  const { width, height, xAxis, yAxis } = view.plot;
  return {
    size: { width, height },
    draw(frame) {
      const [across, down] = [width, height].map((side) =>
        Math.max(1, Math.round(side * fitFactor(view.plot, frame))),
      );
      return draw({ ...view, plot: makePlot({ width: across, height: down }, xAxis, yAxis) });
    },
  };
}
