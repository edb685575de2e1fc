// From a TFR to the numbers that are drawn: baseline, window, units and decibels, in that order.

import {
  type AnyTFR,
  type AverageTFR,
  type BaselineMode,
  type FrequencyWindow,
  type RationalLike,
  readBlocks,
  type TaskOptions,
  type TimeWindow,
} from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { badArgument, quote } from "@epochal/core-spec/plugin";
import { applyBaseline } from "@epochal/signal";
import { binned, circularMean, mean, rowsOf } from "../channels/combine.js";
import { hiddenRatio, isSigned } from "../channels/signed.js";
import { displayUnit, squared, UNITS, type UnitOptions } from "../channels/units.js";
import type { Spread } from "../draw/colors.js";
import { formatRange, type Interval, type Quantity } from "../draw/numbers.js";
import { describeData, listed } from "../figure/captions.js";
import { realAverage, type Site } from "./real-average.js";

/** Which part of a TFR is shown, and as what. */
export interface TfrValueOptions
  extends Pick<TimeWindow, "tmin" | "tmax">,
    FrequencyWindow,
    UnitOptions,
    TaskOptions {
  /**
   * Seconds, both ends included; null is the data's edge. It may lie outside `tmin` to `tmax`. `"auto"` shows
   * uncorrected power as a log ratio to the time before zero, or in decibels when there is no such time.
   * Signed power, such as a difference, is shown as it is.
   */
  readonly baseline?: readonly [RationalLike | null, RationalLike | null] | "auto" | null;
  /** The default is `mean`, as in MNE, and `logratio` with `baseline: "auto"`. */
  readonly mode?: BaselineMode;
  /** Decibels of power or amplitude: relative to the unit shown, or to the baseline with `mode: "ratio"`. */
  readonly dB?: boolean;
}

export const TFR_VALUES: Keys<TfrValueOptions> = {
  tmin: "nullable",
  tmax: "nullable",
  fmin: "nullable",
  fmax: "nullable",
  baseline: "nullable",
  mode: true,
  dB: true,
  ...UNITS,
};

export interface Planes {
  /** For each site, frequency x column. */
  readonly values: readonly Float32Array[];
  /** Rising. */
  readonly freqs: readonly number[];
  /** The middle of each column, and their borders. A column is one sample unless there were too many. */
  readonly times: Float64Array;
  readonly timeEdges: Float64Array;
  /** For each row and for each column, an index on that axis of the caller's TFR. */
  readonly rowIndices: readonly number[];
  readonly columnIndices: readonly number[];
  /** For each row, the times that no edge of the data reaches, or null. The whole is null when unknown. */
  readonly edgeFree: readonly (Interval | null)[] | null;
  readonly quantity: Quantity;
  readonly spread: Spread;
  /** Of values in decibels: how many make a factor of ten, 10 for power and 20 for amplitude. */
  readonly decade?: number;
  /** The condition, its trials and the baseline, for a subtitle. */
  readonly note: string;
  /** The channels that have values that are not finite. */
  readonly missing: readonly string[];
}

const NAMES = {
  power: "Power",
  complex: "Power",
  amplitude: "Amplitude",
  phase: "Phase",
  itc: "Inter-trial coherence",
};

const CORRECT_FIRST = {
  goal: "compare relative changes",
  step: "correct each condition by its own baseline, and then subtract them",
};

const AS_STORED = { quantity: { name: "Relative power", unit: "as stored" }, show: (value: number) => value };

function withoutAuto(tfr: AverageTFR, signed: boolean, options: TfrValueOptions): TfrValueOptions {
  if (options.baseline !== "auto") return options;
  if (signed && !tfr.baseline && options.mode) return { ...options, baseline: [null, 0] };
  if (tfr.baseline || signed || tfr.output === "phase" || tfr.output === "itc")
    return { ...options, baseline: null };
  const zero = tfr.timeAsIndex(0);
  if (zero < 2 || zero >= tfr.nTimes) return { ...options, baseline: null, dB: options.dB ?? true };
  // Start where edge effects end, but keep at least half of the time before zero.
  const clean = Math.max(0, ...(tfr.edgeFree ?? []).map((span) => (span ? tfr.timeAsIndex(span[0]) : zero)));
  const mode = options.mode ?? (options.dB ? "ratio" : "logratio");
  return { ...options, baseline: [tfr.timeAt(Math.min(clean, zero >> 1)), 0], mode };
}

/** How the container's values become those shown. */
function presentation(
  tfr: AverageTFR,
  signed: boolean,
  options: TfrValueOptions,
): Pick<Planes, "quantity" | "spread" | "decade"> & { show(value: number): number } {
  const { output } = tfr;
  const mode = tfr.baseline?.mode;
  const display = displayUnit(tfr.info.channels[0], options);
  const physical = (output === "power" || output === "amplitude") && (mode ?? "mean") === "mean";
  const factor = physical ? display.factor ** (output === "power" ? 2 : 1) : 1;
  const own = output === "power" ? squared(display.unit) : display.unit;
  const unit = physical ? own : tfr.unit().replace("log10", "log₁₀");
  const name = NAMES[output];
  if (!options.dB) {
    const spread = output === "phase" ? "cyclic" : !mode ? "positive" : mode === "ratio" ? "level" : "signed";
    return {
      quantity: { name, unit },
      spread: signed ? "signed" : spread,
      show: (value) => value * factor,
    };
  }
  if (signed)
    throw badArgument(
      "These values can be negative, as a difference is, so they have no decibels.",
      "dB",
      CORRECT_FIRST,
    );
  if (output === "phase" || output === "itc" || (mode && mode !== "ratio")) {
    const what = mode ? `values after a ${mode} baseline` : name.toLowerCase();
    throw badArgument(
      `Decibels are for power or amplitude, as it is or with mode "ratio", not for ${what}.`,
      "dB",
    );
  }
  const decade = output === "power" ? 10 : 20;
  return {
    decade,
    quantity: { name, unit: mode || !unit ? "dB" : `dB re 1 ${unit}` },
    spread: mode ? "signed" : "level",
    show: (value) => (value > 0 ? decade * Math.log10(value * factor) : Number.NaN),
  };
}

function noteOf(tfr: AnyTFR, { baseline }: AverageTFR, signed: boolean): string {
  const window = baseline?.window?.map((time) => Number(time.toNumber().toFixed(3)));
  return listed(
    describeData(tfr, signed),
    window && `baseline ${formatRange(window[0], window[1], "s")}`,
    tfr.output === "phase" && tfr.axes.includes("taper") && "first taper",
  );
}

/** The values of sites of one channel type. Samples are averaged in runs to give at most `mostColumns`. */
export async function readPlanes(
  tfr: AnyTFR,
  sites: readonly Site[],
  given: TfrValueOptions,
  mostColumns: number,
): Promise<Planes> {
  const average = realAverage(tfr, sites);
  // Only a ratio and a logarithm need to know, and single trials are costly to read.
  const matters = tfr.type === "average_tfr" || Boolean(given.baseline || given.dB);
  const signed = matters && (await isSigned(tfr, given));
  const options = withoutAuto(average, signed, given);
  const { baseline, mode = "mean", tmin, tmax, fmin, fmax, signal, onNotice, onProgress } = options;
  if (!baseline && options.mode && options.mode !== average.baseline?.mode) {
    const reason = average.baseline ? "the TFR is already corrected" : "there is no baseline";
    onNotice?.({ code: "mode-unused", message: `The mode ${quote(mode)} was not applied, as ${reason}.` });
  }
  if (signed && baseline && ["ratio", "logratio", "percent", "zlogratio"].includes(mode))
    throw badArgument(
      `These values vary around 0, as a difference does, so a ${mode} baseline means nothing.`,
      "mode",
      CORRECT_FIRST,
      { goal: "subtract the baseline", option: "mode", value: "mean" },
    );
  const corrected =
    baseline && baseline !== "auto" ? applyBaseline(average, { baseline, mode, onNotice }) : average;
  const shown = corrected.crop({ tmin, tmax, fmin, fmax, onNotice });
  const stated = presentation(shown, signed, options);
  const spread = await hiddenRatio(tfr, sites[0][0], options);
  const { show, ...labels } = spread ? { ...AS_STORED, spread } : stated;

  const step = Math.ceil(shown.nTimes / mostColumns);
  const times = binned(shown.times, step);
  const order = [...shown.freqs.keys()].sort((a, b) => shown.freqs[a] - shown.freqs[b]);
  const values = sites.map(() => new Float32Array(order.length * times.length));
  const lacking = new Set<number>();
  const blocks = readBlocks(shown.source, { axes: [0, 1], signal, onNotice, onProgress });
  for await (const { ranges, array } of blocks) {
    const [, nRows] = array.shape;
    for (const [i, row] of rowsOf(array.data, shown.nTimes).entries()) {
      const [site, whole] = [ranges[0].start + Math.floor(i / nRows), new Float64Array(row).map(show)];
      if (!whole.every(Number.isFinite)) lacking.add(site);
      const columns = binned(whole, step, shown.output === "phase" ? circularMean : mean);
      const place = order.indexOf(ranges[1].start + (i % nRows));
      values[site].set(columns, place * times.length);
    }
  }

  const [first, start, period] = [
    tfr.timeAsIndex(shown.tmin),
    shown.tmin.toNumber(),
    1 / shown.sfreq.toNumber(),
  ];
  const borders = Array.from({ length: times.length + 1 }, (_, i) => Math.min(i * step, shown.nTimes));
  const spans = shown.edgeFree?.map(
    (span): Interval | null => span && [span[0].toNumber(), span[1].toNumber()],
  );
  return {
    ...labels,
    values,
    freqs: order.map((row) => shown.freqs[row]),
    times,
    timeEdges: Float64Array.from(borders, (border) => start + (border - 0.5) * period),
    rowIndices: order.map((row) => tfr.freqs.indexOf(shown.freqs[row])),
    columnIndices: borders.slice(1).map((border, i) => first + ((borders[i] + border) >> 1)),
    edgeFree: spans ? order.map((row) => spans[row]) : null,
    note: noteOf(tfr, shown, signed),
    missing: sites.flatMap((site, i) =>
      lacking.has(i) ? site.map((index) => tfr.info.channels[index].name) : [],
    ),
  };
}
