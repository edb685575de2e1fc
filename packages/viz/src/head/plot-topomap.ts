import { type AnyTFR, type Epochs, type Evoked, expectValue, type Spectrum } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { counted } from "@epochal/core-spec/plugin";
import { CHANNELS, type ChannelOptions, pickChannels } from "../channels/groups.js";
import { typeName } from "../channels/units.js";
import { COLORS, type ColorOptions } from "../draw/colors.js";
import { titled } from "../draw/plot.js";
import { requireEpochs } from "../epochs/trial-rows.js";
import { Figure, type FigureOptions, joinPanels, type PanelOptions, panelTitle } from "../figure/figure.js";
import { MNE_CH_TYPE, MNE_COLORS, MNE_PROJ, MNE_TIME_UNIT } from "../figure/mne-options.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { type BandOptions, bandMaps } from "../spectra/band-maps.js";
import { TFR_VALUES, type TfrValueOptions } from "../tfr/planes.js";
import { sensorOpener } from "../tfr/plot-topo.js";
import { windowValues } from "../tfr/window-values.js";
import { type EvokedMapOptions, evokedMaps } from "../traces/evoked-maps.js";
import { type Layout, noPositions } from "./layout.js";
import { MAP, type MapOptions, mapLayouts } from "./map.js";
import { drawMapSet, type MapSet } from "./map-rows.js";

/** `width` is that of one map. */
export interface PlotTopomapOptions
  extends MapOptions,
    ColorOptions,
    ChannelOptions,
    TfrValueOptions,
    EvokedMapOptions,
    BandOptions,
    PanelOptions,
    Omit<FigureOptions, "height"> {}

const NO_MASK = { note: "A map marks all of its sensors alike." };
const SPLINE = { note: "The surface is a thin-plate spline through the sensors." };
const ROWS = {
  note: "Maps fill their rows in order. For another layout, draw them apart and use figureGrid.",
};

const PLOT_TOPOMAP: Declared<PlotTopomapOptions> = {
  of: "plotTopomap",
  keys: {
    ...MAP,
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
    ...MNE_COLORS,
    chType: MNE_CH_TYPE,
    proj: MNE_PROJ,
    mask: NO_MASK,
    maskParams: NO_MASK,
    maskLabelParams: NO_MASK,
    imageInterp: SPLINE,
    border: SPLINE,
    aggFun: { note: "A band shows its mean density, or with normalize its share of the power." },
    size: { use: "width", note: "It is in CSS pixels." },
    cbarFmt: { same: ["auto"], note: "The colour bar chooses its digits." },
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
  const { values, caption, planes } = await windowValues(tfr, layout, options);
  const { quantity, spread, note } = planes;
  const wider = { ...options, tmin: null, tmax: null, fmin: null, fmax: null, vlim: undefined };
  const opens: MapSet["opens"] = ({ indices }) => sensorOpener(tfr, indices, wider);
  return { layout, maps: [{ values, caption: [caption.join(", ")] }], quantity, spread, note, opens };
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
  const layouts = mapLayouts(info, options);
  if (layouts.length === 0) {
    const picked = counted(pickChannels(info, options).length, "picked channel");
    throw noPositions(`A map needs 3 or more sensor positions of one type, which the ${picked} cannot give.`);
  }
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
    const body = drawMapSet(set, options);
    const paired = layout.sensors.some(({ indices }) => indices.length > 1);
    const name = `${typeName(layout.type)}${paired ? ", RMS of pairs" : ""}`;
    const title = panelTitle(name, layouts.length, options);
    const whole = titled(body, body.right, title, title && set.note);
    panels.push(new Figure(whole, `${set.quantity.name} on the head: ${name}`));
  }
  return joinPanels(panels, options, data.type.endsWith("tfr") ? 3 : 1);
}
