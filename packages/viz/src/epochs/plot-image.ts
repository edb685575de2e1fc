import { type Epochs, expectValue, type TimeWindow } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { badArgument, counted } from "@epochal/core-spec/plugin";
import { binned, combineRows, mean } from "../channels/combine.js";
import { describeGroup } from "../channels/groups.js";
import { displayUnit, UNITS, type UnitOptions } from "../channels/units.js";
import { COLORS, type ColorOptions, centralRange, colorScale } from "../draw/colors.js";
import { below, type Drawing } from "../draw/drawing.js";
import { curve } from "../draw/lines.js";
import { type Interval, type Quantity, TIME } from "../draw/numbers.js";
import { drawPlot, emptyRemark, makePlot, type Size, sizeFrom, titled, verticalRules } from "../draw/plot.js";
import { cellsOn, rasterImage, withColorbar } from "../draw/raster.js";
import { smoothAcrossRows } from "../draw/smoothing.js";
import { shorten } from "../draw/text.js";
import { categoryColor, FONT_SIZE, INK } from "../draw/theme.js";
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
import type { ColorScale } from "../page/live.js";
import {
  type ConfidenceOptions,
  describeBand,
  type MeanWithBand,
  meanWithBand,
} from "../traces/confidence.js";
import { drawLines, type LineOptions, verticalRange } from "../traces/line-plot.js";
import { type OrderOptions, orderOf, overlayOf } from "./trial-order.js";
import { combinedGroups, GROUPS, type GroupOptions, readTrialRows } from "./trial-rows.js";

/** Beyond this many rows or columns, neighbours are averaged. */
const MOST_CELLS = 1200;

export interface PlotEpochsImageOptions
  extends GroupOptions,
    OrderOptions,
    ColorOptions,
    UnitOptions,
    LineOptions,
    ConfidenceOptions,
    Pick<TimeWindow, "tmin" | "tmax">,
    PanelOptions,
    FigureOptions {
  /** The standard deviation, in epochs, of Gaussian smoothing across the ordered epochs. The default is 0. */
  readonly sigma?: number;
  /** Whether to draw the mean over epochs below the image. The default is true. */
  readonly evoked?: boolean;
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
  },
  mne: { ...MNE_COLORS, tsArgs: { note: "Give ylim and ci beside the other options." } },
};

interface Content extends MeanWithBand {
  readonly name: string;
  readonly order: readonly number[];
  readonly values: Float32Array;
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
  const overlay = overlayOf(epochs, options);
  const line = overlay && {
    xs: Float64Array.from(content.order, (index) => overlay[index]),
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
    ...(content.values.some(Number.isFinite) ? [] : emptyRemark(plot)),
  ];
  return withColorbar(drawPlot(plot, marks, { boxed: true }), scale, {
    height: size.height,
    after: size.width,
    show: options.colorbar,
  });
}

function drawMean(
  epochs: Epochs,
  content: Content,
  size: Size,
  yAxis: { domain: Interval; quantity: Quantity },
): Drawing {
  const line = { ...content, name: "Mean", xs: epochs.times, color: categoryColor(0), weight: 1.3 };
  const strip = { width: size.width, height: Math.max(40, Math.round(size.height * 0.4)) };
  return drawLines([line], strip, { domain: timeSpan(epochs), quantity: TIME }, yAxis);
}

/**
 * Each epoch as a row of colours, above the mean over epochs with its confidence band. There is a panel per
 * group, per channel type or per named channel; those of one type share their limits, which by default leave out
 * the highest and lowest 0.2% of the values.
 */
export async function plotEpochsImage(data: Epochs, options: PlotEpochsImageOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_EPOCHS_IMAGE);
  const { tmin, tmax, onNotice, sigma = 0, evoked = true } = options;
  const epochs = expectValue(data, "epochs").crop({ tmin, tmax, onNotice });
  if (!(sigma >= 0 && Number.isFinite(sigma)))
    throw badArgument(`${sigma} is not a number of epochs.`, "sigma");
  const groups = combinedGroups(epochs.info, options);
  const size =
    groups.length > 3 ? sizeFrom(options, 280, 170) : sizeFrom(options, groups.length > 1 ? 340 : 420, 230);
  const units = groups.map(({ indices }) => displayUnit(epochs.info.channels[indices[0]], options));

  const contents: Content[] = [];
  for (const [i, group] of groups.entries()) {
    const rows = await readTrialRows(epochs, group.indices, group.combiner, units[i].factor, options);
    const order = orderOf(epochs, rows, options);
    const name = describeGroup(epochs.info, group, group.combiner.name);
    contents.push({
      ...meanWithBand(rows, options),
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
        options,
      ),
    });
  }

  const band = evoked && epochs.length > 1 && describeBand(options);
  const note = [counted(epochs.length, "epoch"), sigma > 0 && `σ = ${sigma}`, band]
    .filter(Boolean)
    .join(", ");
  const panels = contents.map((content, i) => {
    const { scale, domain } = shared.get(keyOf(i)) as { scale: ColorScale; domain: Interval };
    const trace =
      evoked && drawMean(epochs, content, size, { domain, quantity: { name: "Mean", unit: units[i].unit } });
    const title = panelTitle(content.name, groups.length, options);
    const body = below(drawImage(epochs, content, scale, size, options), trace, 2);
    return new Figure(
      titled(body, size.width, title, title && note),
      `Single epochs over time: ${content.name}`,
    );
  });
  return joinPanels(panels, options, groups.length <= 3 ? 3 : undefined);
}
