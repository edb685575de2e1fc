import type { ChannelType } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { badArgument, quote } from "@epochal/core-spec/plugin";
import { scaleLinear } from "d3-scale";
import * as chromatic from "d3-scale-chromatic";
import type { ColorScale } from "../page/live.js";
import { extent, formatAs, type Interval, padded, type Quantity } from "./numbers.js";

type Ramp = (share: number) => string;

function rampThrough(colors: readonly string[]): Ramp {
  return scaleLinear(
    colors.map((_, i) => i / (colors.length - 1)),
    colors,
  );
}

// The casts keep d3's types, which users do not have, out of our declarations.
const RAMPS = {
  RdBu: rampThrough(chromatic.schemeRdBu[11]),
  RdYlBu: rampThrough(chromatic.schemeRdYlBu[11]),
  PuOr: rampThrough(chromatic.schemePuOr[11]),
  BrBG: rampThrough(chromatic.schemeBrBG[11]),
  Spectral: rampThrough(chromatic.schemeSpectral[11]),
  Reds: rampThrough(chromatic.schemeReds[9]),
  Blues: rampThrough(chromatic.schemeBlues[9]),
  Greens: rampThrough(chromatic.schemeGreens[9]),
  Greys: rampThrough(chromatic.schemeGreys[9]),
  YlOrRd: rampThrough(chromatic.schemeYlOrRd[9]),
  viridis: chromatic.interpolateViridis as Ramp,
  magma: chromatic.interpolateMagma as Ramp,
  inferno: chromatic.interpolateInferno as Ramp,
  plasma: chromatic.interpolatePlasma as Ramp,
  cividis: chromatic.interpolateCividis as Ramp,
  turbo: chromatic.interpolateTurbo as Ramp,
  phase: rampThrough(["#301437", "#5f7fbd", "#e2d9e2", "#b8624f", "#301437"]),
} satisfies Record<string, Ramp>;

/**
 * Matplotlib's name for a colour map, with `_r` to reverse it; or CSS colours to pass through, lowest first.
 * @useDeclaredType
 */
export type Colormap = keyof typeof RAMPS | `${keyof typeof RAMPS}_r` | readonly string[];

/** A limit in the units shown; or a function of the finite values shown; or null for the default. */
export type Limit = number | ((values: Float64Array) => number) | null;
/** The lower and the upper one. */
export type Limits = readonly [Limit, Limit];
/** The same limits for all panels, or limits by channel type. */
export type TypeLimits = Limits | { readonly [Type in ChannelType]?: Limits };

export interface ColorOptions {
  /** The values at the two ends of the colour map. Panels of one channel type share them. */
  readonly vlim?: TypeLimits;
  /** The default is `RdBu_r` around zero, `Reds` up from zero, and `viridis` for levels such as decibels. */
  readonly cmap?: Colormap;
  /** The default is true. */
  readonly colorbar?: boolean;
  /** The format of the colour bar's numbers, such as `%.1f` or `%.1e`. The default, `auto`, gives the digits that are needed. */
  readonly cbarFmt?: string;
}

export const COLORS: Keys<ColorOptions> = { vlim: true, cmap: true, colorbar: true, cbarFmt: true };

/** How values spread: around zero, up from zero, around a level that means nothing, or around a circle. */
export type Spread = "signed" | "positive" | "level" | "cyclic";

const DEFAULT_MAPS = { signed: "RdBu_r", positive: "Reds", level: "viridis", cyclic: "phase" } as const;

function rampOf(cmap: Colormap, field: string): Ramp {
  if (Array.isArray(cmap) && cmap.length > 1) return rampThrough(cmap);
  const name = String(cmap).replace(/_r$/, "");
  if (!Object.hasOwn(RAMPS, name)) {
    const names = Object.keys(RAMPS).join(", ");
    throw badArgument(
      `${quote(cmap)} is not a colour map. Give two or more colours, or one of ${names}.`,
      field,
    );
  }
  const ramp = RAMPS[name as keyof typeof RAMPS];
  return name === cmap ? ramp : (share) => ramp(1 - share);
}

/** 255 colours as red, green and blue. The count is odd so that zero has one of its own. */
export function paletteOf(cmap: Colormap, field = "cmap"): Uint8Array {
  const ramp = rampOf(cmap, field);
  const channels = Array.from({ length: 255 }, (_, i) => {
    const css = String(ramp(i / 254));
    if (/^#[\da-f]{6}$/.test(css)) return [1, 3, 5].map((at) => Number.parseInt(css.slice(at, at + 2), 16));
    if (css.startsWith("rgb")) return css.match(/\d+/g)?.slice(0, 3).map(Number) ?? [];
    throw badArgument(`${quote(css)} is not a CSS colour.`, field);
  });
  return Uint8Array.from(channels.flat());
}

export function limitsOfType(limits: TypeLimits | undefined, type: ChannelType): Limits | undefined {
  return typeof limits !== "object" || "length" in limits ? limits : limits[type];
}

/** The caller's limits, with each end that is left open taken from `fallback`. */
export function resolveLimits(
  limits: Limits | undefined,
  data: readonly ArrayLike<number>[],
  fallback: Interval,
  field: string,
): Interval {
  if (!limits) return fallback;
  if (limits.length !== 2) throw badArgument("Limits are a pair: [low, high].", field);
  const finite = (): Float64Array =>
    Float64Array.from(data.flatMap((part) => Array.from(part))).filter(Number.isFinite);
  const [givenLow, givenHigh] = limits.map((limit) =>
    typeof limit === "function" ? limit(finite()) : limit,
  );
  const span = fallback[1] - fallback[0];
  const low = givenLow ?? (fallback[0] < (givenHigh ?? fallback[1]) ? fallback[0] : Number(givenHigh) - span);
  const high = givenHigh ?? (fallback[1] > low ? fallback[1] : low + span);
  if (Number.isFinite(low) && Number.isFinite(high) && low < high) return [low, high];
  throw badArgument(`Limits are two finite numbers, the lower first, not ${low} and ${high}.`, field);
}

function defaultLimits(range: Interval | null, spread: Spread): Interval {
  if (spread === "cyclic") return [-Math.PI, Math.PI];
  if (spread === "level") return padded(range, 0);
  const most = Math.max(...(range ?? [0]).map(Math.abs)) || 1;
  return [spread === "signed" ? -most : 0, most];
}

/** The extent without the highest and the lowest 0.2% of the values, so that one artefact leaves no image pale. */
export function centralRange(images: readonly Float32Array[]): Interval | null {
  const all = new Float32Array(images.length * images[0].length);
  for (const [i, image] of images.entries()) all.set(image, i * image.length);
  const sorted = all.filter(Number.isFinite).sort();
  const tail = Math.floor(0.002 * sorted.length);
  const [low, high] = [sorted[tail], sorted[sorted.length - 1 - tail]];
  return low < high ? [low, high] : extent([sorted]);
}

export interface ColorRequest {
  readonly quantity: Quantity;
  readonly spread: Spread;
  readonly type: ChannelType;
  /** In place of the data's extent, for the default limits. */
  readonly range?: Interval | null;
}

/** One scale for all of `data`. */
export function colorScale(
  data: readonly ArrayLike<number>[],
  { quantity, spread: stated, type, range = extent(data) }: ColorRequest,
  { vlim, cmap, cbarFmt = "auto" }: ColorOptions,
): ColorScale {
  const format = cbarFmt === "auto" ? undefined : cbarFmt;
  if (format !== undefined && formatAs(format, 0) === undefined)
    throw badArgument(`${quote(format)} is not a format such as "%.1f", "%.1e", "%g" or "%d".`, "cbarFmt");
  const spread = stated === "positive" && range && range[0] < 0 ? "signed" : stated;
  const limits = resolveLimits(limitsOfType(vlim, type), data, defaultLimits(range, spread), "vlim");
  // The pale middle of a diverging map would stand for no value in particular.
  const oneSided = spread === "signed" && limits[0] >= 0;
  return {
    quantity,
    limits,
    format,
    palette: paletteOf(cmap ?? DEFAULT_MAPS[oneSided ? "positive" : spread]),
  };
}
