import type { Info } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, quote } from "@epochal/core-spec/plugin";
import { rms } from "../channels/combine.js";
import { CHANNELS, type ChannelOptions, pickChannels } from "../channels/groups.js";
import { COLORS, type ColorOptions } from "../draw/colors.js";
import { type Figure, type FigureOptions, joinPanels, type PanelOptions } from "../figure/figure.js";
import { MNE_MAP } from "../figure/mne-options.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { MASK, type MaskOptions, maskOf } from "../marks/mask.js";
import { MAP, type MapOptions, MOST_MAPS, requireMaps } from "./map.js";
import { mapPanel } from "./map-rows.js";

/** A number for each channel of the info, or numbers by channel name. Null is a missing value. */
export type ChannelValues = ArrayLike<number | null> | Readonly<Record<string, number | null>>;

export interface ValuesAtSensors {
  /** Those of one map, or of several by their captions. */
  readonly values: ChannelValues | Readonly<Record<string, ChannelValues>>;
  /** The channels and their positions. */
  readonly info: Info;
}

/** `width` is that of one map. */
export interface PlotValueMapOptions
  extends MapOptions,
    MaskOptions,
    ColorOptions,
    ChannelOptions,
    PanelOptions,
    Omit<FigureOptions, "height"> {
  /** What the values are, for the colour bar. The default is `Value`. */
  readonly name?: string;
  /** Their unit. The values are shown as they are given. */
  readonly unit?: string;
}

const PLOT_VALUE_MAP: Declared<PlotValueMapOptions> = {
  of: "plotValueMap",
  keys: {
    ...MAP,
    ...MASK,
    ...COLORS,
    ...CHANNELS,
    name: true,
    unit: true,
    columns: true,
    title: true,
    width: true,
  },
  mne: { ...MNE_MAP, names: { use: "showNames" } },
};

/** By the channel's index. A channel that was not named has no entry. */
function byIndex(values: ChannelValues, info: Info): Map<number, number> {
  const isList = Array.isArray(values) || ArrayBuffer.isView(values);
  if (isList && values.length !== info.channels.length)
    throw badArgument(
      `There are ${values.length} values for ${counted(info.channels.length, "channel")}. Give one for each, or give them by name.`,
    );
  return new Map(
    Object.entries(values).map(([key, value]) => {
      if (typeof value !== "number" && value !== null) throw badArgument(`${quote(value)} is not a number.`);
      return [isList ? Number(key) : info.pickIndices([key], { exclude: [] })[0], value ?? Number.NaN];
    }),
  );
}

/**
 * A map of any values that you have for the channels, such as a statistic or a correlation. Several sets of values,
 * by their captions, give a map each on one colour scale. Channels that the values do not name are left out.
 */
export async function plotValueMap(
  data: ValuesAtSensors,
  options: PlotValueMapOptions = {},
): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_VALUE_MAP);
  const { values, info } = data ?? {};
  if (info?.type !== "info")
    throw badArgument("Give the values with an info that has positions, as in { values, info: raw.info }.");
  const entries = Object.entries(values ?? {});
  const isSeveral =
    !Array.isArray(values) && entries.every(([, one]) => typeof one === "object" && one !== null);
  if (typeof values !== "object" || entries.length === 0 || (isSeveral && entries.length > MOST_MAPS))
    throw badArgument(`Give the values of 1 to ${MOST_MAPS} maps.`);
  const sets = (isSeveral ? entries : [["", values]]).map(([caption, one]) => ({
    caption: caption ? [String(caption)] : [],
    at: byIndex(one as ChannelValues, info),
  }));
  const picks = pickChannels(info, options).filter((index) => sets.some(({ at }) => at.has(index)));
  const layouts = requireMaps(info, { ...options, picks });
  const panel = { info, mask: maskOf({ info }, options), count: layouts.length };
  const quantity = { name: options.name ?? "Value", unit: options.unit ?? "" };
  const panels = layouts.map((layout) => {
    const paired = layout.sensors.some(({ indices }) => indices.length > 1);
    const maps = sets.map(({ caption, at }) => ({
      caption,
      values: layout.sensors.map(({ indices }) => {
        const own = Float64Array.from(indices, (index) => at.get(index) ?? Number.NaN);
        return paired ? rms(own) : own[0];
      }),
    }));
    return mapPanel({ layout, maps, quantity, spread: "positive", note: "" }, panel, options);
  });
  return joinPanels(panels, options, 3);
}
