import { expectValue, type ICA, type IcaComponent } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, quote } from "@epochal/core-spec/plugin";
import { rms } from "../channels/combine.js";
import { typeName } from "../channels/units.js";
import { type ColorOptions, colorScale } from "../draw/colors.js";
import { above, type Drawing, grid, overlay } from "../draw/drawing.js";
import { checkedSide, type Size, titled } from "../draw/plot.js";
import { withColorbar } from "../draw/raster.js";
import { LINE_HEIGHT, label, shorten, textWidth } from "../draw/text.js";
import { BAD, FONT_SIZE, INK, MUTED } from "../draw/theme.js";
import { Figure, type FigureOptions, joinPanels, panelTitle } from "../figure/figure.js";
import type { Sketch } from "../figure/sketch.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { type Layout, noPositions } from "./layout.js";
import { drawMap, MAP, type MapOptions, mapLayouts } from "./map.js";
import { frameOfRows, fromCorner, rowsWithin } from "./map-rows.js";

/** `width` is that of one map. */
export interface PlotComponentsOptions
  extends MapOptions,
    Pick<ColorOptions, "cmap">,
    Omit<FigureOptions, "height"> {
  /** The components to show, counted from 0. The default is all. */
  readonly picks?: number | readonly number[];
  /** The maps in a row. The default is up to 8. */
  readonly columns?: number;
}

const PLOT_COMPONENTS: Declared<PlotComponentsOptions> = {
  of: "plotComponents",
  keys: { ...MAP, picks: true, columns: true, cmap: true, title: true, width: true },
  mne: {
    chType: { note: "Each type of channel has a panel." },
    ncols: { same: ["auto"], use: "columns" },
    size: { use: "width", note: "It is in CSS pixels." },
    vlim: { note: "Each map has the scale of its own largest value." },
  },
};

const MAPS_IN_A_ROW = 8;
const GAP = 10;
const LEAST_CAPTION_WIDTH = 112;

/** The scores behind each label, with their words. */
const EVIDENCE: ReadonlyMap<string | null, Readonly<Record<string, string>>> = new Map([
  ["eye", { eog: "EOG r", saccade_ratio: "saccade ratio", frontal: "frontal r" }],
  ["heart", { ecg: "ECG r", pulse: "pulse" }],
  ["muscle", { slope: "slope" }],
  ["line_noise", { line: "mains share" }],
  ["single_channel", { focus: "focus" }],
] as [string, Record<string, string>][]);

function captionOf(
  { label: name, scores, explainedVariance }: IcaComponent,
  index: number,
  isRemoved: boolean,
): string[] {
  const percent = 100 * (explainedVariance ?? Number.NaN);
  const share = Number.isNaN(percent)
    ? ""
    : ` (${percent < 0.1 ? "< 0.1" : percent.toFixed(percent < 10 ? 1 : 0)}%)`;
  const evidence = Object.entries(EVIDENCE.get(name) ?? {}).filter(([score]) => score in scores);
  return [
    `${index}${share}`,
    [name?.replaceAll("_", " "), isRemoved && "remove"].filter(Boolean).join(": "),
    ...evidence.slice(0, 2).map(([score, words]) => `${words} ${scores[score].toFixed(2)}`),
  ].filter(Boolean);
}

function sketchComponents(
  ica: ICA,
  shown: readonly number[],
  layout: Layout,
  isPaired: boolean,
  options: PlotComponentsOptions,
): Sketch {
  const scale = colorScale(
    [[isPaired ? 0 : -1, 1]],
    {
      quantity: { name: "Relative weight", unit: "" },
      type: layout.type,
      spread: isPaired ? "positive" : "signed",
    },
    { cmap: options.cmap },
  );
  const maps = shown.map((index) => {
    const weights = layout.sensors.map(({ indices }) => {
      const own = Float64Array.from(indices, (channel) => ica.maps[index][channel]);
      return isPaired ? rms(own) : own[0];
    });
    const largest = Math.max(...weights.map(Math.abs)) || 1;
    const isRemoved = ica.exclude.includes(index);
    const lines = captionOf(ica.components[index], index, isRemoved);
    return { layout, scale, values: weights.map((weight) => weight / largest), isRemoved, lines };
  });
  const widest = Math.max(
    ...maps.flatMap(({ lines }) => lines.map((line) => textWidth(line, FONT_SIZE.tick))),
  );
  const usual = {
    count: maps.length,
    columns: Math.min(
      maps.length,
      options.columns ?? Math.ceil(maps.length / Math.ceil(maps.length / MAPS_IN_A_ROW)),
    ),
    isFixed: options.columns !== undefined,
    diameter: checkedSide(options.width ?? (layout.sensors.length > 70 ? 120 : 96), "width"),
    around: { width: GAP, height: GAP + 14 },
    // Only a few captions are long, and a column is as wide as its own.
    captionWidth: 0.7 * Math.min(LEAST_CAPTION_WIDTH, widest),
  };
  const draw = (size: Size): Drawing => {
    const { columns, diameter } = rowsWithin(usual, size);
    const cells = maps.map((map) => {
      const { isRemoved, lines } = map;
      const caption = lines.map((line, row) =>
        label(
          shorten(line, Math.max(LEAST_CAPTION_WIDTH, diameter), FONT_SIZE.tick),
          0,
          row * FONT_SIZE.tick * LINE_HEIGHT,
          {
            anchor: "middle",
            fill: row > 1 ? MUTED : isRemoved ? BAD : INK,
          },
        ),
      );
      return above(drawMap(map, diameter, options), overlay(caption), 2);
    });
    return fromCorner(withColorbar(grid(cells, columns, GAP), scale, { height: 90, top: -45 }));
  };
  return { size: frameOfRows(usual), draw };
}

/**
 * The maps of a decomposition's components, a panel per channel type. Over each are its number, its share of the
 * variance, its label and the scores behind that. Those that are marked for removal are named in red.
 */
export function plotComponents(ica: ICA, options: PlotComponentsOptions = {}): Figure {
  options = takeFigureOptions(options, PLOT_COMPONENTS);
  const { info, nComponents, exclude, method } = expectValue(ica, "ica");
  const { picks = [...ica.maps.keys()], columns = 1 } = options;
  const shown = [picks].flat();
  if (shown.length === 0 || shown.some((index) => !Number.isInteger(index) || !ica.maps[index]))
    throw badArgument(`Give components from 0 to ${nComponents - 1}, not ${quote(picks)}.`, "picks");
  if (!(Number.isInteger(columns) && columns >= 1))
    throw badArgument(`Give a whole number from 1, not ${quote(columns)}.`, "columns");
  const layouts = mapLayouts(info, { ...options, picks: undefined });
  if (layouts.length === 0)
    throw noPositions("A map needs 3 or more sensor positions of one type, and the decomposition has fewer.");
  const note = `${counted(nComponents, "component")}${method === "unknown" ? "" : ` by ${method}`}, ${exclude.length} to remove`;
  const panels = layouts.map((layout) => {
    const isPaired = layout.sensors.some(({ indices }) => indices.length > 1);
    const maps = sketchComponents(ica, shown, layout, isPaired, options);
    const name = `${typeName(layout.type)}${isPaired ? ", RMS of pairs" : ""}`;
    const title = panelTitle(name, layouts.length, options);
    const draw = (size: Size): Drawing => {
      const body = maps.draw(size);
      return titled(body, body.right, title, title && note);
    };
    return new Figure({ ...maps, draw }, `Components on the head: ${name}`);
  });
  return joinPanels(panels, { title: options.title }, 1);
}
