import { expectValue, type FrequencyWindow, type Spectrum } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { checkChoice, counted } from "@epochal/core-spec/plugin";
import { combineRows, mean, std } from "../channels/combine.js";
import { CHANNELS, type ChannelOptions, groupByType, pickChannels } from "../channels/groups.js";
import { displayUnit, squared, UNITS, type UnitOptions } from "../channels/units.js";
import { beside } from "../draw/drawing.js";
import { FREQUENCY, type Quantity } from "../draw/numbers.js";
import { sizeFrom, titled } from "../draw/plot.js";
import { categoryColor } from "../draw/theme.js";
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
import {
  type ChannelColorOptions,
  channelPens,
  drawLines,
  type Line,
  type LineOptions,
  spanOf,
  verticalRange,
} from "../traces/line-plot.js";
import { meanDensity, spectrumNote } from "./density.js";

export interface PlotSpectrumOptions
  extends ChannelOptions,
    UnitOptions,
    LineOptions,
    ChannelColorOptions,
    FrequencyWindow,
    PanelOptions,
    FigureOptions {
  /** The default is true. */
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
  },
  mne: {
    ci: { same: ["sd"], note: "The band is the standard deviation over channels." },
    ciAlpha: MNE_STYLE,
    color: MNE_STYLE,
    alpha: MNE_STYLE,
  },
};

function quantityOf(unit: string, { dB = true, amplitude }: PlotSpectrumOptions): Quantity {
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
  const { dB = true, amplitude, average, xscale = "linear", fmax } = options;
  const log = checkChoice(xscale, ["linear", "log"], "xscale") === "log";
  const spectrum = expectValue(data, "spectrum").crop({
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
    const { pens, key } = channelPens(info, group, options);
    const each = pens.map((pen, i) => ({
      ...pen,
      xs,
      ys: densities[i].map((power) => show(power * factor ** 2)),
    }));
    const lines = average ? [meanLine(each)] : each;
    const yAxis = {
      domain: verticalRange(lines, group.type, options, !dB),
      quantity: quantityOf(unit, options),
    };
    const rules = [info.highpass, info.lowpass, info.lineFreq ?? 0].filter((freq) => freq > 0);
    const plot = drawLines(lines, size, { domain: spanOf(lines), quantity: FREQUENCY, log }, yAxis, {
      rules,
      zero: false,
    });
    const name = `${group.name}, ${average ? "mean ± SD of " : ""}${counted(each.length, "channel")}`;
    const title = panelTitle(name, groups.length, options);
    const whole = titled(
      beside(plot, !average && key, 8),
      size.width,
      title,
      title && spectrumNote(spectrum),
    );
    panels.push(new Figure(whole, `Spectrum: ${name}`));
  }
  return joinPanels(panels, options, 1);
}
