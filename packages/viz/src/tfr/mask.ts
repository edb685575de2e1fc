// The points of a time-frequency image that are brought out, and the windows that are framed.
import {
  type AnyTFR,
  type Comparison,
  type FrequencyWindow,
  isValue,
  type TimeWindow,
} from "@epochal/core-spec";
import { checkKeys, type Declared, type Keys } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice } from "@epochal/core-spec/plugin";
import { type Colormap, paletteOf } from "../draw/colors.js";
import type { Plot } from "../draw/plot.js";
import { cellOutline } from "../draw/raster.js";
import { element, type SceneNode } from "../draw/scene.js";
import { INK } from "../draw/theme.js";
import { frame, pixelsOf, type Span } from "../marks/highlight.js";
import { checkMaskLevel, type Mask, type MaskLevelOptions, maskOf } from "../marks/mask.js";
import type { Raster } from "../page/live.js";
import type { Planes } from "./planes.js";

type MaskRows = readonly ArrayLike<boolean | number>[];
type MaskFunction = (point: { freq: number; time: number; value: number }) => boolean;

/** Its open sides are those of the image. */
export type TfrWindow = Pick<TimeWindow, "tmin" | "tmax"> & FrequencyWindow;

export const WINDOW: Declared<TfrWindow> = {
  of: "a window",
  keys: { tmin: "nullable", tmax: "nullable", fmin: "nullable", fmax: "nullable" },
};

export interface TfrMaskOptions extends MaskLevelOptions {
  /**
   * The points to bring out: frequency x time of the whole TFR, or a function of a point as it is shown, or a test's
   * result. That marks a point when it does so at any of the image's channels.
   */
  readonly mask?: MaskRows | MaskFunction | Comparison;
  /** `mask` fades the other points, and `contour` outlines these. The default is `both`. */
  readonly maskStyle?: "mask" | "contour" | "both";
  /** The opacity of the faded points, from 0 to 1. The default is 0.25. */
  readonly maskAlpha?: number;
  /** The colour map of the faded points, such as `Greys`. The default is that of the others. */
  readonly maskCmap?: Colormap;
  /** Windows to frame: `[start, end]` in seconds, or `{ tmin, tmax, fmin, fmax }`. */
  readonly highlight?: Span | TfrWindow | readonly (Span | TfrWindow)[];
}

export const TFR_MASK: Keys<TfrMaskOptions> = {
  mask: true,
  maskLevel: true,
  maskStyle: true,
  maskAlpha: true,
  maskCmap: true,
  highlight: true,
};

/** Checks the options of the mask. If it is a test's result, this gives it as matched to the TFR. */
export function takeMask(tfr: AnyTFR, options: TfrMaskOptions): Mask | undefined {
  const { mask, maskStyle = "both", maskAlpha = 0, maskLevel } = options;
  checkChoice(maskStyle, ["mask", "contour", "both"], "maskStyle");
  checkMaskLevel(options);
  if (!(maskAlpha >= 0 && maskAlpha <= 1)) throw badArgument(`${maskAlpha} is not from 0 to 1.`, "maskAlpha");
  if (!mask || typeof mask === "function") return undefined;
  if (isValue(mask, "comparison")) return maskOf(tfr, { mask, maskLevel });
  const { freqs, nTimes } = tfr;
  if (mask.length === freqs.length && mask.every((row) => row.length === nTimes)) return undefined;
  throw badArgument(
    `The mask must have ${freqs.length} rows of ${nTimes}: the TFR's frequencies x times.`,
    "mask",
  );
}

/** For each point of one plane, whether it is in the mask. `test` is what `takeMask` gave, and `channels` are the plane's. */
export function flagsOf(
  values: Float32Array,
  planes: Planes,
  { test, channels }: { readonly test?: Mask; readonly channels: readonly string[] },
  { mask }: TfrMaskOptions,
): Uint8Array | undefined {
  if (!mask || isValue(mask, "comparison")) return test?.marks(channels, planes);
  return Uint8Array.from(values, (value, i) => {
    const [row, column] = [Math.floor(i / planes.times.length), i % planes.times.length];
    const flag =
      typeof mask === "function"
        ? mask({ freq: planes.freqs[row], time: planes.times[column], value })
        : mask[planes.rowIndices[row]][planes.columnIndices[column]];
    return flag ? 1 : 0;
  });
}

/** The image of a plane, faded and outlined as the flags say. */
export function maskedRaster(
  raster: Raster,
  inside: Uint8Array | undefined,
  options: TfrMaskOptions,
): [Raster, SceneNode[]] {
  const { maskStyle = "both", maskAlpha = 0.25, maskCmap } = options;
  if (!inside) return [raster, []];
  const faded = {
    ...raster,
    opacity: inside.map((isIn) => (isIn ? 255 : Math.round(255 * maskAlpha))),
    outside: maskCmap && { inside, palette: paletteOf(maskCmap, "maskCmap") },
  };
  const stroke = { stroke: INK, "stroke-width": 0.9, "stroke-linecap": "square", "pointer-events": "none" };
  const d = cellOutline(raster, (i) => inside[i] === 1);
  const outline = element("path", { class: "mask", d, fill: "none", ...stroke });
  return [maskStyle === "contour" ? raster : faded, maskStyle === "mask" ? [] : [outline]];
}

export function framedWindows(plot: Plot, { highlight = [] }: TfrMaskOptions): SceneNode[] {
  const isWindow = (item: unknown): boolean => typeof item === "object" && item !== null && !("sign" in item);
  const all = (Array.isArray(highlight) && highlight.every(isWindow) ? highlight : [highlight]) as (
    | Span
    | TfrWindow
  )[];
  return all.map((window) => {
    if (typeof window !== "object" || "length" in window)
      return frame(pixelsOf(window, plot), [0, plot.height]);
    const { tmin = null, tmax = null, fmin = null, fmax = null } = checkKeys(window, WINDOW, {});
    return frame(pixelsOf([tmin, tmax], plot), pixelsOf([fmin, fmax], plot, "y"));
  });
}
