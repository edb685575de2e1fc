import { type Epochs, expectValue, type TimeWindow } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { badArgument } from "@epochal/core-spec/plugin";
import { binned, combineRows, mean } from "../channels/combine.js";
import { describeGroup } from "../channels/groups.js";
import { displayUnit, UNITS, type UnitOptions } from "../channels/units.js";
import { COLORS, type ColorOptions, centralRange, colorScale } from "../draw/colors.js";
import { type Drawing, move, overlay } from "../draw/drawing.js";
import { curve } from "../draw/lines.js";
import { type Interval, TIME } from "../draw/numbers.js";
import { drawPlot, emptyRemark, makePlot, type Size, sizeFrom, titled, verticalRules } from "../draw/plot.js";
import { cellsOn, rasterImage, withColorbar } from "../draw/raster.js";
import { smoothAcrossRows } from "../draw/smoothing.js";
import { shorten } from "../draw/text.js";
import { FONT_SIZE, INK } from "../draw/theme.js";
import { describeData, listed, missingIn, noteUnder } from "../figure/captions.js";
import {
  FIGURE,
  Figure,
  type FigureOptions,
  joinPanels,
  type PanelOptions,
  panelTitle,
} from "../figure/figure.js";
import { MNE_COLORS } from "../figure/mne-options.js";
import { takeFigureOptions } from "../figure/take-options.js";
import {
  frame,
  type HighlightOptions,
  type Marked,
  maskBars,
  pixelsOf,
  spansOf,
} from "../marks/highlight.js";
import { MASK, type MaskOptions, maskOf } from "../marks/mask.js";
import type { ColorScale } from "../page/live.js";
import {
  type ConfidenceOptions,
  describeBand,
  type MeanWithBand,
  meanWithBand,
} from "../traces/confidence.js";
import { type LineOptions, verticalRange } from "../traces/line-plot.js";
import { MEAN_TRACE, type MeanTraceOptions, meanTrace } from "./mean-trace.js";
import { type OrderOptions, orderOf, overlayOf } from "./trial-order.js";
import { combinedGroups, GROUPS, type GroupOptions, readTrialRows } from "./trial-rows.js";

/** Beyond this many rows or columns, neighbours are averaged. */
const MOST_CELLS = 1200;
/** The mean is 0.4 times as high as the image, and this many pixels under it. */
const MEAN = { share: 0.4, gap: 12 };

export interface PlotEpochsImageOptions
  extends GroupOptions,
    OrderOptions,
    ColorOptions,
    UnitOptions,
    LineOptions,
    ConfidenceOptions,
    MaskOptions,
    HighlightOptions,
    Pick<TimeWindow, "tmin" | "tmax">,
    PanelOptions,
    FigureOptions {
  /** The standard deviation, in epochs, of Gaussian smoothing across the ordered epochs. The default is 0. */
  readonly sigma?: number;
  /** Whether to draw the mean over epochs below the image. The default is true. */
  readonly evoked?: boolean;
  /** How that mean is drawn. Its `ylim` and `ci` may also stand beside the other options. */
  readonly tsArgs?: MeanTraceOptions;
}

const PLOT_EPOCHS_IMAGE: Declared<PlotEpochsImageOptions> = {
  of: "plotEpochsImage",
  keys: {
    ...GROUPS,
    ...COLORS,
    ...UNITS,
    ...FIGURE,
    order: true,
    overlayTimes: true,
    ylim: true,
    ci: "nullable",
    tmin: "nullable",
    tmax: "nullable",
    columns: true,
    sigma: true,
    evoked: true,
    tsArgs: true,
    highlight: true,
    ...MASK,
  },
  mne: MNE_COLORS,
};

interface Content extends MeanWithBand {
  readonly name: string;
  readonly order: readonly number[];
  readonly values: Float32Array;
  readonly marked?: Marked;
  readonly warning: string;
}

/** The borders of the runs that `count` cells are shown in. */
function runBorders(count: number): number[] {
  const step = Math.ceil(count / MOST_CELLS);
  return Array.from({ length: Math.ceil(count / step) + 1 }, (_, i) => Math.min(count, i * step));
}

function imageValues(rows: readonly Float64Array[], sigma: number): Float32Array {
  const narrow = rows.map((row) => binned(row, runBorders(row.length)[1]));
  const smooth = smoothAcrossRows(narrow, sigma, "repeat");
  const borders = runBorders(rows.length);
  const values = new Float32Array((borders.length - 1) * narrow[0].length);
  for (let i = 1; i < borders.length; i++)
    values.set(combineRows(smooth.slice(borders[i - 1], borders[i]), mean), (i - 1) * narrow[0].length);
  return values;
}

function timeSpan({ tmin, sfreq, nTimes }: Epochs): Interval {
  return [tmin.toNumber() - 0.5 / sfreq.toNumber(), tmin.toNumber() + (nTimes - 0.5) / sfreq.toNumber()];
}

function drawImage(
  epochs: Epochs,
  content: Content,
  scale: ColorScale,
  size: Size,
  options: PlotEpochsImageOptions,
): Drawing {
  const { order = options.overlayTimes, evoked = true } = options;
  const name =
    typeof order === "string"
      ? `Epochs by ${shorten(order, 120, FONT_SIZE.label)}`
      : order
        ? "Epochs, sorted"
        : "Epochs";
  const plot = makePlot(
    size,
    { domain: timeSpan(epochs), quantity: TIME, bare: evoked },
    { domain: [0.5, epochs.length + 0.5], quantity: { name, unit: "" }, integer: true },
  );
  const [across, up] = [runBorders(epochs.nTimes), runBorders(epochs.length)];
  const timeEdges = Float64Array.from(
    across,
    (border) => plot.xAxis.domain[0] + border / epochs.sfreq.toNumber(),
  );
  const firstOfRun = up.slice(0, -1).map((border) => content.order[border]);
  const raster = {
    ...size,
    columns: cellsOn(plot.x, timeEdges, binned(epochs.times, across[1]), TIME),
    rows: cellsOn(
      plot.y,
      Float64Array.from(up, (border) => border + 0.5),
      firstOfRun,
      { name: "Epoch index", unit: "" },
    ),
    values: content.values,
  };
  const times = overlayOf(epochs, options);
  const line = times && {
    xs: Float64Array.from(content.order, (index) => times[index]),
    ys: Float64Array.from(content.order, (_, row) => row + 1),
  };
  const pen = {
    class: "overlay",
    stroke: INK,
    "stroke-width": epochs.length > 1 ? 1.5 : 5,
    "pointer-events": "none",
  };
  const marks = [
    rasterImage(raster, scale),
    ...verticalRules(plot, [0], { stroke: INK }),
    ...(line ? [curve(plot, line, pen)] : []),
    ...spansOf(options).map((span) => frame(pixelsOf(span, plot), [0, size.height])),
    ...maskBars(plot, evoked ? undefined : content.marked),
    ...(content.values.some(Number.isFinite) ? [] : emptyRemark(plot)),
  ];
  return withColorbar(drawPlot(plot, marks, { boxed: true }), scale, {
    height: size.height,
    after: size.width,
    show: options.colorbar,
  });
}

/**
 * Each epoch as a row of colours, above the mean over epochs with its confidence band. There is a panel per
 * group, per channel type or per named channel; those of one type share their limits, which by default leave out
 * the highest and lowest 0.2% of the values.
 */
export async function plotEpochsImage(data: Epochs, options: PlotEpochsImageOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_EPOCHS_IMAGE);
  const { tmin, tmax, onNotice, sigma = 0, evoked = true } = options;
  const { ylim, ci, highlight } = options;
  const trace = { ylim, ci, highlight, ...takeFigureOptions(options.tsArgs ?? {}, MEAN_TRACE, options) };
  const mask = maskOf(expectValue(data, "epochs"), options);
  const epochs = data.crop({ tmin, tmax, onNotice });
  const { info, times: xs } = epochs;
  if (!(sigma >= 0 && Number.isFinite(sigma)))
    throw badArgument(`${sigma} is not a number of epochs.`, "sigma");
  const groups = combinedGroups(info, options);
  const size =
    groups.length > 3 ? sizeFrom(options, 280, 170) : sizeFrom(options, groups.length > 1 ? 340 : 420, 230);
  const units = groups.map(({ indices }) => displayUnit(info.channels[indices[0]], options));

  const contents: Content[] = [];
  for (const [i, group] of groups.entries()) {
    const { rows, missing } = await readTrialRows(
      epochs,
      group.indices,
      group.combiner,
      units[i].factor,
      options,
    );
    const order = orderOf(epochs, rows, options);
    const name = describeGroup(info, group, group.combiner.name);
    contents.push({
      ...meanWithBand(rows, trace),
      marked: mask && {
        xs,
        flags: mask.marks(
          group.indices.map((index) => info.channels[index].name),
          { times: xs },
        ),
      },
      warning: missingIn(missing, options),
      name,
      order,
      values: imageValues(
        order.map((index) => rows[index]),
        sigma,
      ),
    });
  }

  const shared = new Map<string, { scale: ColorScale; domain: Interval }>();
  const keyOf = (i: number): string => `${groups[i].type} ${units[i].unit}`;
  for (const [i, { type }] of groups.entries()) {
    if (shared.has(keyOf(i))) continue;
    const peers = [...groups.keys()].filter((other) => keyOf(other) === keyOf(i));
    const spread = peers.every((peer) => groups[peer].combiner.positive) ? "positive" : "signed";
    const quantity = { name: "Amplitude", unit: units[i].unit };
    const images = peers.map((peer) => contents[peer].values);
    shared.set(keyOf(i), {
      scale: colorScale(images, { quantity, spread, type, range: centralRange(images) }, options),
      domain: verticalRange(
        peers.map((peer) => contents[peer]),
        type,
        trace,
      ),
    });
  }

  const band = evoked && epochs.length > 1 && describeBand(trace);
  const facts = [listed(describeData(epochs), sigma > 0 && `σ = ${sigma}`, band), mask?.note];
  const meanHeight = evoked ? Math.max(40, Math.round(MEAN.share * size.height)) : 0;
  const usual = { width: size.width, height: size.height + (evoked ? MEAN.gap + meanHeight : 0) };
  const panels = contents.map((content, i) => {
    const { scale, domain } = shared.get(keyOf(i)) as { scale: ColorScale; domain: Interval };
    const xAxis = { domain: timeSpan(epochs), quantity: TIME };
    const yAxis = { domain, quantity: { name: "Mean", unit: units[i].unit } };
    const drawMean = evoked && meanTrace({ ...content, xs, xAxis, yAxis }, { info, group: groups[i] }, trace);
    const title = panelTitle(content.name, groups.length, options);
    const note = noteUnder(title, facts, content.warning);
    const draw = ({ width, height }: Size): Drawing => {
      const lower = evoked ? Math.max(30, Math.round((meanHeight * height) / usual.height)) : 0;
      const upper = evoked ? Math.max(30, height - lower - MEAN.gap) : height;
      const image = drawImage(epochs, content, scale, { width, height: upper }, options);
      const mean = drawMean && move(drawMean({ width, height: lower }), 0, upper + MEAN.gap);
      return titled(overlay([image, mean]), width, title, note);
    };
    return new Figure({ size: usual, draw }, `Single epochs over time: ${content.name}`);
  });
  return joinPanels(panels, options, groups.length <= 3 ? 3 : undefined);
}
