import { type AnyTFR, type Epochs, type Evoked, expectValue, type Spectrum } from "@epochal/core-spec";
import { checkOptions, counted } from "@epochal/core-spec/plugin";
import { type ChannelOptions, pickChannels } from "../channels/groups.js";
import { typeName } from "../channels/units.js";
import type { ColorOptions } from "../draw/colors.js";
import { titled } from "../draw/plot.js";
import { requireEpochs } from "../epochs/trial-rows.js";
import { Figure, type FigureOptions, joinPanels, type PanelOptions, panelTitle } from "../figure/figure.js";
import { type BandOptions, bandMaps } from "../spectra/band-maps.js";
import type { TfrValueOptions } from "../tfr/planes.js";
import { sensorOpener } from "../tfr/plot-topo.js";
import { windowValues } from "../tfr/window-values.js";
import { type EvokedMapOptions, evokedMaps } from "../traces/evoked-maps.js";
import { type Layout, noPositions } from "./layout.js";
import { type MapOptions, mapLayouts } from "./map.js";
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
  checkOptions(options, "{ times }");
  const { info } = expectValue(given, "evoked", "epochs", "spectrum", "average_tfr", "epochs_tfr", "raw_tfr");
  const layouts = mapLayouts(info, options);
  if (layouts.length === 0) {
    const picked = counted(pickChannels(info, options).length, "picked channel");
    throw noPositions(`A map needs 3 or more sensor positions of one type, which the ${picked} cannot give.`);
  }
  const { signal, onProgress } = options;
  // Every channel is kept, as the layouts count on their indices.
  const data =
    given.type === "epochs"
      ? await requireEpochs(given).average({ picks: [...info.channels.keys()], signal, onProgress })
      : given;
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
