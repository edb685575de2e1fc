import {
  type AnyTFR,
  type Epochs,
  type Evoked,
  expectValue,
  isValue,
  type Spectrum,
} from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { CHANNELS, type ChannelOptions } from "../channels/groups.js";
import { COLORS, type ColorOptions } from "../draw/colors.js";
import { requireEpochs } from "../epochs/trial-rows.js";
import { type Figure, type FigureOptions, joinPanels, type PanelOptions } from "../figure/figure.js";
import { MNE_MAP, MNE_PROJ, MNE_TIME_UNIT } from "../figure/mne-options.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { MASK, type MaskOptions, maskOf } from "../marks/mask.js";
import { type BandOptions, bandMaps } from "../spectra/band-maps.js";
import { TFR_VALUES, type TfrValueOptions } from "../tfr/planes.js";
import { sensorOpener } from "../tfr/plot-topo.js";
import { windowValues } from "../tfr/window-values.js";
import { type EvokedMapOptions, evokedMaps } from "../traces/evoked-maps.js";
import type { Layout } from "./layout.js";
import { MAP, type MapOptions, requireMaps } from "./map.js";
import { type MapSet, mapPanel } from "./map-rows.js";

/** `width` is that of one map. */
export interface PlotTopomapOptions
  extends MapOptions,
    MaskOptions,
    ColorOptions,
    ChannelOptions,
    TfrValueOptions,
    EvokedMapOptions,
    BandOptions,
    PanelOptions,
    Omit<FigureOptions, "height"> {}

const ROWS = {
  note: "Maps fill their rows in order. For another layout, draw them apart and use figureGrid.",
};

const PLOT_TOPOMAP: Declared<PlotTopomapOptions> = {
  of: "plotTopomap",
  keys: {
    ...MAP,
    ...MASK,
    ...COLORS,
    ...CHANNELS,
    ...TFR_VALUES,
    times: true,
    average: true,
    bands: true,
    normalize: true,
    columns: true,
    title: true,
    width: true,
  },
  mne: {
    ...MNE_MAP,
    proj: MNE_PROJ,
    aggFun: { note: "A band shows its mean density, or with normalize its share of the power." },
    timeUnit: MNE_TIME_UNIT,
    timeFormat: { note: "The captions choose their digits." },
    nrows: ROWS,
    ncols: { same: ["auto"], ...ROWS },
  },
};

/** The options that only some kinds of data have a use for. */
const OPTIONS_OF_KIND = {
  evoked: ["times", "average"],
  spectrum: ["bands", "normalize", "fmin", "fmax", "dB"],
  tfr: ["tmin", "tmax", "fmin", "fmax", "baseline", "mode", "dB"],
} as const;

function noteUnused(options: PlotTopomapOptions, kind: keyof typeof OPTIONS_OF_KIND): void {
  const used: readonly string[] = OPTIONS_OF_KIND[kind];
  for (const option of new Set(Object.values(OPTIONS_OF_KIND).flat())) {
    if (used.includes(option) || (options[option] ?? false) === false) continue;
    options.onNotice?.({
      code: "option-ignored",
      message: "This is for maps of another kind of data, and was ignored.",
      facts: { option, of: PLOT_TOPOMAP.of },
      place: { field: option },
    });
  }
}

async function tfrMap(tfr: AnyTFR, layout: Layout, options: PlotTopomapOptions): Promise<MapSet> {
  const { planes, ...map } = await windowValues(tfr, layout, options);
  const { quantity, spread, note, missing } = planes;
  // The mask of a TFR's image has other axes than that of a map, unless it is a test's result.
  const mask = isValue(options.mask, "comparison") ? options.mask : undefined;
  const wider = { ...options, tmin: null, tmax: null, fmin: null, fmax: null, vlim: undefined, mask };
  const opens: MapSet["opens"] = ({ indices }) => sensorOpener(tfr, indices, wider);
  return {
    layout,
    maps: [{ ...map, caption: [map.caption.join(", ")] }],
    quantity,
    spread,
    note,
    missing,
    opens,
  };
}

/**
 * Maps on the head, a panel per channel type: of evoked data at `times`, of a spectrum's power in `bands`, or
 * of a TFR's mean from `tmin` to `tmax` and `fmin` to `fmax`. Gradiometer pairs show their RMS amplitude.
 * Epochs are averaged first.
 */
export async function plotTopomap(
  given: Evoked | Epochs | Spectrum | AnyTFR,
  options: PlotTopomapOptions = {},
): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_TOPOMAP);
  const { info } = expectValue(given, "evoked", "epochs", "spectrum", "average_tfr", "epochs_tfr", "raw_tfr");
  const layouts = requireMaps(info, options);
  const panel = { info, mask: maskOf(given, options), count: layouts.length };
  const { signal, onNotice, onProgress } = options;
  // Every channel is kept, as the layouts count on their indices.
  const data =
    given.type === "epochs"
      ? await requireEpochs(given).average({ picks: [...info.channels.keys()], signal, onNotice, onProgress })
      : given;
  noteUnused(options, data.type === "evoked" || data.type === "spectrum" ? data.type : "tfr");
  const panels: Figure[] = [];
  for (const layout of layouts) {
    const set = await (data.type === "evoked"
      ? evokedMaps(data, layout, options)
      : data.type === "spectrum"
        ? bandMaps(data, layout, options)
        : tfrMap(data, layout, options));
    panels.push(mapPanel(set, panel, options));
  }
  return joinPanels(panels, options, data.type.endsWith("tfr") ? 3 : 1);
}
