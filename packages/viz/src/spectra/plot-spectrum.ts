import { expectValue, type FrequencyWindow, type Spectrum } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { checkChoice, counted } from "@epochal/core-spec/plugin";
import { combineRows, mean, std } from "../channels/combine.js";
import { CHANNELS, type ChannelOptions, groupByType, pickChannels } from "../channels/groups.js";
import { isSigned } from "../channels/signed.js";
import { displayUnit, squared, UNITS, type UnitOptions } from "../channels/units.js";
import type { Drawing } from "../draw/drawing.js";
import { FREQUENCY, type Quantity } from "../draw/numbers.js";
import { makePlot, type Size, sizeFrom, titled } from "../draw/plot.js";
import { categoryColor } from "../draw/theme.js";
import { missingIn, noteUnder, withGaps } from "../figure/captions.js";
import {
  FIGURE,
  Figure,
  type FigureOptions,
  joinPanels,
  type PanelOptions,
  panelTitle,
} from "../figure/figure.js";
import { MNE_STYLE } from "../figure/mne-options.js";
import { takeFigureOptions } from "../figure/take-options.js";
import type { HighlightOptions } from "../marks/highlight.js";
import { MASK, type MaskOptions, maskOf } from "../marks/mask.js";
import { type ChannelColorOptions, channelPens, withKeys } from "../traces/channel-pens.js";
import { drawLines, type Line, type LineOptions, spanOf, verticalRange } from "../traces/line-plot.js";
import { meanDensity, refuseForSigned, spectrumNote } from "./density.js";

export interface PlotSpectrumOptions
  extends ChannelOptions,
    UnitOptions,
    LineOptions,
    ChannelColorOptions,
    FrequencyWindow,
    MaskOptions,
    HighlightOptions,
    PanelOptions,
    FigureOptions {
  /** The default is true, but false for signed power, such as a difference. */
  readonly dB?: boolean;
  /** Whether to show the square root of the power density. The default is false. */
  readonly amplitude?: boolean;
  /** Whether to show the mean over channels with their standard deviation, in place of each. The default is false. */
  readonly average?: boolean;
  /** The default is `linear`. A `log` axis leaves out 0 Hz. */
  readonly xscale?: "linear" | "log";
}

const PLOT_SPECTRUM: Declared<PlotSpectrumOptions> = {
  of: "plotSpectrum",
  keys: {
    ...CHANNELS,
    ...UNITS,
    ...FIGURE,
    ylim: true,
    spatialColors: true,
    sphere: true,
    fmin: "nullable",
    fmax: "nullable",
    columns: true,
    dB: true,
    amplitude: true,
    average: true,
    xscale: true,
    highlight: true,
    ...MASK,
  },
  mne: {
    ci: { same: ["sd"], note: "The band is the standard deviation over channels." },
    ciAlpha: MNE_STYLE,
    color: MNE_STYLE,
    alpha: MNE_STYLE,
  },
};

function quantityOf(unit: string, { dB, amplitude }: PlotSpectrumOptions): Quantity {
  const density = amplitude
    ? `${unit.includes("/") ? `(${unit})` : unit || "1"}/√Hz`
    : `${squared(unit) || "1"}/Hz`;
  return { name: amplitude ? "Amplitude" : "Power", unit: dB ? `dB re 1 ${density}` : density };
}

function meanLine(lines: readonly Line[]): Line {
  const [ys, spread] = [mean, std].map((combine) =>
    combineRows(
      lines.map((line) => line.ys),
      combine,
    ),
  );
  const limits = [-1, 1].map((side) => ys.map((y, i) => y + side * spread[i]));
  return { name: "Mean", xs: lines[0].xs, ys, limits, color: categoryColor(0), weight: 1.3 };
}

/**
 * Power density by frequency, a line per channel and a panel per channel type, averaged over any epochs and
 * segments. Dashed lines mark the mains frequency and the filter limits that the info states.
 */
export async function plotSpectrum(data: Spectrum, options: PlotSpectrumOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_SPECTRUM);
  const mask = maskOf(expectValue(data, "spectrum"), options);
  const signed = await isSigned(data, options);
  const { dB = !signed, amplitude, average, xscale = "linear", fmax, highlight } = options;
  if (signed) refuseForSigned({ dB, amplitude });
  const log = checkChoice(xscale, ["linear", "log"], "xscale") === "log";
  const spectrum = data.crop({
    fmin: log ? Math.max(options.fmin ?? 0, 1e-12) : options.fmin,
    fmax,
  });
  const { info } = spectrum;
  const groups = groupByType(info, pickChannels(info, options));
  const size = sizeFrom(options, 480, groups.length > 1 ? 150 : 220);
  const xs = Float64Array.from(spectrum.freqs);
  const show = (power: number): number =>
    dB ? 10 * Math.log10(power) : amplitude ? Math.sqrt(power) : power;

  const panels: Figure[] = [];
  for (const group of groups) {
    const { factor, unit } = displayUnit(info.channels[group.indices[0]], options);
    const densities = await meanDensity(spectrum, group.indices, options);
    const { pens, named, head } = channelPens(info, group, options);
    const each = pens.map((pen, i) => ({
      ...pen,
      xs,
      ys: densities[i].map((power) => show(power * factor ** 2)),
      flags: mask?.marks([pen.name], { freqs: xs }),
    }));
    const lines = average ? [meanLine(each)] : each;
    const yAxis = {
      domain: verticalRange(lines, group.type, options, !dB),
      quantity: quantityOf(unit, { dB, amplitude }),
    };
    const rules = [info.highpass, info.lowpass, info.lineFreq ?? 0].filter((freq) => freq > 0);
    const names = pens.map(({ name }) => name);
    const marks = {
      rules,
      zero: signed,
      highlight,
      marked: mask && { xs, flags: mask.marks(names, { freqs: xs }) },
    };
    const name = `${group.name}, ${average ? "mean ± SD of " : ""}${counted(each.length, "channel")}`;
    const title = panelTitle(name, groups.length, options);
    // Power of exactly 0, as a removed mean leaves it at 0 Hz, has no decibels but is not missing.
    const flat = names.filter((_, i) => !each[i].ys.some(Number.isFinite));
    const warning = missingIn([...withGaps(names, densities), ...flat], options);
    const note = noteUnder(title, [spectrumNote(spectrum, signed), mask?.note], warning);
    const draw = (size: Size): Drawing => {
      const plot = drawLines(
        lines,
        makePlot(size, { domain: spanOf(lines), quantity: FREQUENCY, log }, yAxis),
        marks,
      );
      return titled(average ? plot : withKeys(plot, size, named, head), size.width, title, note);
    };
    panels.push(new Figure({ size, draw }, `Spectrum: ${name}`));
  }
  return joinPanels(panels, options, 1);
}
