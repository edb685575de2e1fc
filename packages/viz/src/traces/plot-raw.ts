import {
  type ChannelType,
  EpochalError,
  expectValue,
  type Info,
  Rational,
  type Raw,
  type TimeWindow,
} from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, median } from "@epochal/core-spec/plugin";
import { quantile } from "../channels/combine.js";
import {
  CHANNELS,
  type ChannelGroup,
  type ChannelOptions,
  groupByType,
  pickChannels,
} from "../channels/groups.js";
import { displayUnit, STEPPING_TYPES, UNITS, type UnitOptions } from "../channels/units.js";
import { below, block, type Drawing, intersects, overlay } from "../draw/drawing.js";
import { legend } from "../draw/legend.js";
import { curve, cutOff, probe } from "../draw/lines.js";
import { clamp, extent, formatNumber, roundedUp, TIME } from "../draw/numbers.js";
import { drawPlot, makePlot, type Plot, type Size, sizeFrom, titled } from "../draw/plot.js";
import { element, segments } from "../draw/scene.js";
import { label, shorten } from "../draw/text.js";
import { BAD_TRACE, FONT_SIZE, INK } from "../draw/theme.js";
import { missingIn, noteUnder, someChannels } from "../figure/captions.js";
import { FIGURE, Figure, type FigureOptions } from "../figure/figure.js";
import { MNE_NOISE_COV, MNE_PROJ, MNE_STYLE } from "../figure/mne-options.js";
import { withRows } from "../figure/sketch.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { type HighlightOptions, shades } from "../marks/highlight.js";
import { annotationMarks } from "./annotation-marks.js";
import { minMaxIndices, readMinMax, runLength } from "./min-max.js";

const USUAL = { seconds: 10, channels: 40 };
const MOST_CHANNELS = 1024;
/** Rows from its own at which a trace is cut off. A blink is drawn whole, but a channel that is wild throughout must not hide the others. */
const REACH = { passing: 12, wild: 2 };

export interface PlotRawOptions extends ChannelOptions, UnitOptions, HighlightOptions, FigureOptions {
  /** The default is all channels, bad ones in grey; of more than 40, an even choice from each type. */
  readonly picks?: ChannelOptions["picks"];
  /** Seconds. The default is 0. */
  readonly tmin?: TimeWindow["tmin"];
  /** Seconds, left out. The default is 10 s after `tmin`; null is the recording's end. */
  readonly tmax?: TimeWindow["tmax"];
  /** By channel type, the distance between two traces in the units shown. The default fits the data. */
  readonly spacing?: { readonly [Type in ChannelType]?: number };
  /** Whether to draw the annotations. The default is true. */
  readonly annotations?: boolean;
}

const NO_EVENTS = { note: "It draws the recording's annotations. Make the events into annotations first." };
const NO_FILTER = { note: "Call filter first." };

const PLOT_RAW: Declared<PlotRawOptions> = {
  of: "plotRaw",
  keys: {
    ...CHANNELS,
    ...UNITS,
    ...FIGURE,
    tmin: "nullable",
    tmax: "nullable",
    spacing: true,
    annotations: true,
    highlight: true,
  },
  mne: {
    start: { same: [0], use: "tmin" },
    duration: { same: [10], use: "tmax" },
    nChannels: { use: "picks" },
    order: { use: "picks" },
    groupBy: { same: ["original"], use: "picks" },
    butterfly: { same: [false], note: "Each trace has its own row." },
    events: NO_EVENTS,
    eventId: NO_EVENTS,
    eventColor: NO_EVENTS,
    annotationRegex: { same: [".*"], note: "Filter the recording's annotations first." },
    highpass: NO_FILTER,
    lowpass: NO_FILTER,
    proj: MNE_PROJ,
    noiseCov: MNE_NOISE_COV,
    removeDc: { same: [true], note: "Each trace is drawn around its median." },
    clipping: { note: "A trace is cut off 12 rows from its own, or 2 if it is wild throughout." },
    decim: { same: ["auto"], note: "A long window is reduced by minimum and maximum." },
    showFirstSamp: { same: [false] },
    timeFormat: { same: ["float"], note: "Times are in seconds." },
    showScalebars: { same: [true] },
    showZeroLine: { same: [false] },
    color: MNE_STYLE,
    bgcolor: { same: ["w", "white"], ...MNE_STYLE },
    badColor: MNE_STYLE,
    annotationColors: MNE_STYLE,
    theme: { same: ["light"], ...MNE_STYLE },
  },
};

function usualChannels(info: Info, exclude: ChannelOptions["exclude"] = []): number[] {
  const all = pickChannels(info, { picks: "all", exclude });
  const groups = groupByType(info, all);
  const isAside = ({ type }: ChannelGroup): boolean =>
    ["ref_meg", "chpi", "syst", "ias", "exci"].includes(type);
  const wanted =
    all.length > USUAL.channels && !groups.every(isAside)
      ? groups.filter((group) => !isAside(group))
      : groups;
  // Neuromag systems have a channel per trigger line, and one with their sum.
  const summed = all.filter((index) => /^STI ?(014|101)$/.test(info.channels[index].name));
  return wanted.flatMap(({ type, indices }) => {
    const count = Math.ceil(indices.length * Math.min(1, USUAL.channels / all.length));
    if (type === "stim" && count < indices.length && summed.length > 0) return summed;
    return Array.from({ length: count }, (_, i) => indices[Math.floor((i * indices.length) / count)]);
  });
}

/** Room for the usual swing of a type's channels. Rare artefacts may cross into the neighbours. */
export function fittingSpacing(sorted: readonly Float64Array[], type: ChannelType): number {
  const swings = (tail: number): Float64Array =>
    Float64Array.from(sorted, (row) => quantile(row, 1 - tail) - quantile(row, tail)).filter(
      (swing) => swing > 0,
    );
  const whole = swings(0);
  if (whole.length === 0) return 1;
  const swing = STEPPING_TYPES.includes(type)
    ? Math.max(...whole)
    : 1.6 * median(swings(0.1)) || median(whole);
  return roundedUp(swing, [1, 2, 5]);
}

/** A bar one row high beside the first trace of each type, where there is room for its label. */
function scaleBars(plot: Plot, bars: readonly { row: number; text: string }[]): Drawing {
  const x = plot.width + 7;
  const placed: Drawing[] = [];
  for (const { row, text } of bars) {
    const words = label(text, x + 5, plot.y(-row), { size: FONT_SIZE.small });
    if (placed.some((other) => intersects(other, words))) continue;
    const [top, bottom] = [plot.y(0.5 - row), plot.y(-0.5 - row)];
    const d = segments([
      [x, top, x, bottom],
      [x - 2, top, x + 2, top],
      [x - 2, bottom, x + 2, bottom],
    ]);
    placed.push({
      ...words,
      nodes: [element("path", { class: "scale-bar", d, stroke: INK }), ...words.nodes],
    });
  }
  return overlay([block(x, plot.height), ...placed]);
}

/**
 * A window of a recording as stacked traces, each around its median, with the annotations. Only the window is
 * read. A long one is reduced by minimum and maximum, so that no spike is lost.
 */
export async function plotRaw(raw: Raw, options: PlotRawOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_RAW);
  const { info } = expectValue(raw, "raw");
  const { picks, exclude, onNotice } = options;
  const channels = picks === undefined ? usualChannels(info, exclude) : pickChannels(info, options);
  if (channels.length > MOST_CHANNELS)
    throw new EpochalError(
      "limit-exceeded",
      `${channels.length} traces are over the limit of ${MOST_CHANNELS}.`,
      { remedies: [{ goal: "draw fewer", option: "picks" }] },
    );
  const tmin = options.tmin ?? 0;
  const usualEnd = Rational.from(tmin).add(USUAL.seconds);
  const { tmax = raw.timeAsIndex(usualEnd) < raw.nTimes ? usualEnd : null } = options;
  const range = raw.timeRange({ tmin, tmax, includeTmax: false, onNotice });

  const names = channels.map((index) => info.channels[index].name);
  const { width } = sizeFrom(options, 720, 100);
  const step = runLength(range.stop - range.start, width);
  const gaps = new Set<number>();
  const xs = minMaxIndices(range, step).map((index) => index / raw.sfreq.toNumber());
  const units = channels.map((index) => displayUnit(info.channels[index], options));
  const rows = (await readMinMax(raw.source, channels, range, step, options, gaps)).map((row, i) =>
    row.map((y) => y * units[i].factor),
  );
  const sorted = rows.map((row) => row.filter(Number.isFinite).sort());

  const groups = groupByType(info, channels).map(({ type, indices }) => {
    const own = indices.map((index) => channels.indexOf(index));
    const spacing =
      options.spacing?.[type] ??
      fittingSpacing(
        own.map((row) => sorted[row]),
        type,
      );
    if (!(spacing > 0))
      throw badArgument(`The spacing of ${type} is a positive number, not ${spacing}.`, "spacing");
    return { own, spacing, row: own[0], text: `${formatNumber(spacing)} ${units[own[0]].unit}` };
  });
  const traces = rows.map((ys, row) => {
    const gain = 1 / (groups.find(({ own }) => own.includes(row))?.spacing ?? 1);
    const offset = -row - gain * (quantile(sorted[row], 0.5) || 0);
    return { name: names[row], xs, ys, stacked: { offset, gain, unit: units[row].unit } };
  });
  const reaches = traces.map(({ stacked: { offset, gain } }, row) => {
    const [least, low, high, most] = [0, 0.1, 0.9, 1].map(
      (share) => offset + gain * quantile(sorted[row], share),
    );
    const reach = high - low > 2 * REACH.wild ? REACH.wild : REACH.passing;
    const limits = [-row - reach, -row + reach] as const;
    return {
      limits,
      ends: [least, most].map((y) => clamp(y, ...limits)),
      isCut: least < limits[0] || most > limits[1],
    };
  });
  const [lowest, highest] = extent(reaches.map(({ ends }) => ends)) ?? [0, 0];
  const domain = [Math.min(-channels.length, lowest - 0.1), Math.max(1, highest + 0.1)] as const;
  const rowCount = domain[1] - domain[0];
  const pitch = clamp(Math.round(560 / (rowCount - 1)), 14, 56);
  const size = {
    width,
    height: options.height === undefined ? Math.ceil(pitch * rowCount) : sizeFrom(options, width, 0).height,
  };

  const shown =
    channels.length < info.channels.length
      ? `${channels.length} of ${info.channels.length} channels`
      : counted(channels.length, "channel");
  const cut = names.filter((_, row) => reaches[row].isCut);
  const note = noteUnder(
    options.title ?? shown,
    [`${shown}, ${formatNumber(raw.sfreq.toNumber(), 6)} Hz`],
    cut.length > 0 ? `${someChannels(cut)} cut off` : "",
    missingIn(
      names.filter((_, row) => gaps.has(row)),
      options,
    ),
  );
  const draw = (frame: Size): Drawing => {
    const plot = makePlot(
      withRows(frame, rowCount, size),
      { domain: [raw.timeAt(range.start).toNumber(), raw.timeAt(range.stop).toNumber()], quantity: TIME },
      {
        domain,
        quantity: { name: "", unit: "" },
        ticks: names.map((name, row) => ({ value: -row, label: shorten(name, 130, FONT_SIZE.tick) })),
      },
    );
    const curves = traces.map(({ name, ys, stacked: { offset, gain } }, row) => {
      const pen = { stroke: info.bads.includes(name) ? BAD_TRACE : INK, "stroke-width": 0.6 };
      return curve(plot, cutOff({ xs, ys: ys.map((y) => offset + gain * y) }, reaches[row].limits), pen);
    });
    const { marks, entries } =
      options.annotations === false ? { marks: [], entries: [] } : annotationMarks(raw, plot, names);
    if (names.some((name) => info.bads.includes(name)))
      entries.push({ name: "bad channel", color: BAD_TRACE, shape: "line" });
    const drawn = drawPlot(plot, [...shades(plot, options), ...marks, ...curves, probe(plot, traces)]);
    const body = below(overlay([drawn, scaleBars(plot, groups)]), legend(entries, plot.width), 4);
    return titled(body, plot.width, options.title ?? "", note);
  };
  return new Figure({ size, draw }, `Traces of ${shown}`);
}
