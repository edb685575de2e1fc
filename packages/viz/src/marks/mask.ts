// Which points a figure brings out.
import { type Comparison, type Info, isValue } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, quote } from "@epochal/core-spec/plugin";
import { pickChannels } from "../channels/groups.js";
import { extent, formatRange, type Interval } from "../draw/numbers.js";
import { cellAt } from "../draw/paint.js";
import { cellEdges } from "../draw/raster.js";
import { listed, someChannels } from "../figure/captions.js";

type Flags = ArrayLike<boolean | number>;

/**
 * The result of a test; or the names of channels; or a flag for each channel of the data; or for each a row of
 * flags, over all the times or frequencies of the data.
 */
export type ChannelMask = Comparison | readonly string[] | Flags | readonly Flags[];

export interface MaskLevelOptions {
  /** Of a test's result as the mask: the p-value up to which it marks. The default is the test's level. */
  readonly maskLevel?: number;
}

export interface MaskOptions extends MaskLevelOptions {
  /** What to bring out. A test's result is matched to the data by the channels' names, the times and the frequencies. */
  readonly mask?: ChannelMask;
}

export const MASK: Keys<MaskOptions> = { mask: true, maskLevel: true };

interface Axes {
  readonly info: Info;
  readonly times?: ArrayLike<number> | null;
  readonly freqs?: ArrayLike<number> | null;
}

/** Points, or windows with their ends. An axis that is left out is taken whole. */
interface Places {
  readonly times?: ArrayLike<number | Interval>;
  readonly freqs?: ArrayLike<number | Interval>;
}

export interface Mask {
  /** What the marks mean, when that is known. */
  readonly note: string;
  /** Frequency x time: 1 where any of the channels is marked, at the point or anywhere in the window. */
  marks(channels: readonly string[], places?: Places): Uint8Array;
}

/** For each place, the indices of the coordinates that are nearest to some part of it. */
function indicesAt(coordinates: Axes["times"], places: Places["times"], lone: number): number[][] {
  if (!coordinates) return Array.from(places ?? [0], () => [0]);
  const order = Array.from(coordinates, (_, i) => i).sort((a, b) => coordinates[a] - coordinates[b]);
  if (!places) return [order];
  const edges = cellEdges(
    order.map((index) => coordinates[index]),
    { lone },
  );
  return Array.from(places, (place) => {
    const [first, last] = typeof place === "number" ? [place, place] : place;
    // A point that lies on an outer border is a whole sample beyond a test of every second one.
    const isOutside = last <= edges[0] || first >= edges[order.length];
    return isOutside ? [] : order.slice(cellAt({ edges }, first), cellAt({ edges }, last) + 1);
  });
}

/** `isMarked` takes an index into channel x frequency x time. */
function maskOver({ info, times, freqs }: Axes, isMarked: (index: number) => boolean, note = ""): Mask {
  const [nFreqs, nTimes] = [freqs?.length ?? 1, times?.length ?? 1];
  return {
    note,
    marks(channels, places = {}) {
      const own = channels.map((name) => info.indexOf(name)).filter((index) => index >= 0);
      const columns = indicesAt(times, places.times, 1 / info.sfreq.toNumber());
      const rows = indicesAt(freqs, places.freqs, 0.01).map((row) =>
        own.flatMap((channel) => row.map((freq) => (channel * nFreqs + freq) * nTimes)),
      );
      return new Uint8Array(rows.length * columns.length).map((_, i) =>
        Number(
          rows[Math.floor(i / columns.length)].some((start) =>
            columns[i % columns.length].some((time) => isMarked(start + time)),
          ),
        ),
      );
    },
  };
}

function kindOf({ times, freqs }: Axes): string {
  return times && freqs ? "a TFR" : times ? "signals over time" : freqs ? "spectra" : "";
}

/** What the test covered, where the data go beyond that. No mark there would pass for no difference. */
function coverage(test: Comparison, data: Axes): string {
  const { info } = data;
  const range = (axis: "times" | "freqs", unit: string, lone: number): string | undefined => {
    const [tested, own] = [test[axis], data[axis]];
    const ends = tested && extent([tested]);
    const isPart = ends && (!own || indicesAt(tested, own, lone).some((near) => near.length === 0));
    return isPart ? formatRange(...ends, unit) : undefined;
  };
  const lacksChannels = pickChannels(info, {}).some((i) => test.info.indexOf(info.channels[i].name) < 0);
  const parts = listed(
    range("times", "s", 1 / test.info.sfreq.toNumber()),
    range("freqs", "Hz", 0.01),
    lacksChannels && someChannels(test.chNames),
  );
  return parts && ` (tested: ${parts})`;
}

function ofTest(
  test: Comparison,
  data: Axes,
  { maskLevel: level = test.settings.alpha }: MaskLevelOptions,
): Mask {
  if (!(level >= 0 && level <= 1))
    throw badArgument(`A level is from 0 to 1, not ${quote(level)}.`, "maskLevel");
  if (kindOf(data) && kindOf(data) !== kindOf(test))
    throw badArgument(`The test was of ${kindOf(test)}, but the figure shows ${kindOf(data)}.`, "mask");
  if (!test.chNames.some((name) => data.info.indexOf(name) >= 0))
    throw badArgument("The test has no channel in common with the data.", "mask");
  const { pValues, clusters } = test;
  const inside = new Set(
    pValues
      ? pValues.flatMap((p, point) => (p !== null && p <= level ? point : []))
      : clusters.flatMap(({ p, points }) => (p <= level ? points : [])),
  );
  const [contrast, what] = [test.contrast.replaceAll(" - ", " − "), pValues ? "point" : "cluster"];
  const note =
    inside.size > 0
      ? `marked: ${what}s of ${contrast} with p ≤ ${level}`
      : `no ${what} of ${contrast} has p ≤ ${level}`;
  return maskOver(test, (index) => inside.has(index), note + coverage(test, data));
}

export function checkMaskLevel({ mask, maskLevel }: MaskLevelOptions & { mask?: unknown }): void {
  if (maskLevel !== undefined && !isValue(mask, "comparison"))
    throw badArgument("A level needs a test's result as the mask.", "maskLevel");
}

/** The options' mask. `data` are whole, as the caller gave them. */
export function maskOf(data: Axes, options: MaskOptions): Mask | undefined {
  const { mask } = options;
  checkMaskLevel(options);
  if (mask === undefined) return undefined;
  if (isValue(mask, "comparison")) return ofTest(mask, data, options);
  const { info } = data;
  const items = Array.from<unknown>(mask as ArrayLike<unknown>);
  if (Array.isArray(mask) && items.every((item) => typeof item === "string")) {
    const named = items.length > 0 ? info.pickIndices(items, { exclude: [] }) : [];
    return maskOver({ info }, (channel) => named.includes(channel));
  }
  const isWhole = items.length === info.channels.length;
  if (isWhole && items.every((item) => typeof item === "boolean" || item === 0 || item === 1))
    return maskOver({ info }, (channel) => Boolean(items[channel]));
  const axis = data.times && data.freqs ? undefined : (data.times ?? data.freqs);
  const rows = items as Flags[];
  if (axis && isWhole && rows.every((row) => row?.length === axis.length))
    return maskOver(data, (index) => Boolean(rows[Math.floor(index / axis.length)][index % axis.length]));
  const flags = `a flag${axis ? ` or a row of ${axis.length} flags` : ""} for each of the data's ${counted(info.channels.length, "channel")}`;
  throw badArgument(`A mask is a test's result, the names of channels, or ${flags}.`, "mask");
}
