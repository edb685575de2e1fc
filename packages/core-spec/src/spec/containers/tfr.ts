import { checkChoice } from "../../diagnostics/choices.js";
import { badArgument } from "../../diagnostics/errors.js";
import type { Declared, Keys } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import type { NdArray } from "../arrays/array.js";
import { takeFrom } from "../arrays/selection.js";
import type { DataSource } from "../arrays/source.js";
import type { TfrJson } from "../generated/wire-types.js";
import type { Matrix } from "../info/parts.js";
import { squaredUnit } from "../info/units.js";
import type { Table } from "../tables/table.js";
import { TIME_WINDOW, type TimeWindow } from "../time/axis.js";
import { Rational, type RationalLike } from "../time/rational.js";
import { hasType } from "../values/identity.js";
import { frozenCopy } from "../values/json.js";
import type { AxisLengths, GetDataOptions, NamedSelection } from "./container.js";
import { FREQUENCY_WINDOW, type FrequencyWindow, frequencyIndices, toFrequencies } from "./frequency-axis.js";
import { longTable } from "./long-table.js";
import { SEGMENT_INIT, SegmentContainer, type SegmentInit } from "./segment.js";
import { axisOfTimes } from "./tfr-times.js";
import { angle, meanOverTapers, squaredModulus, squareRoot } from "./tfr-values.js";
import { GET_TIMED_DATA } from "./timed.js";

const OUTPUTS = ["power", "amplitude", "complex", "phase", "itc"] as const;

/** What the values of a TFR are. @useDeclaredType */
export type TfrOutput = (typeof OUTPUTS)[number];

/** The first and the last time that no edge of the data reaches, or null when there is no such time. */
export type EdgeFree<Time = Rational> = readonly [Time, Time] | null;

export interface TfrInit extends SegmentInit {
  /** Hertz. */
  readonly freqs: ArrayLike<number>;
  /**
   * Each sample's time in seconds, in place of `tmin`. They must be evenly spaced. If they are several of the
   * info's samples apart, as after decimation, the TFR's info gets their rate.
   */
  readonly times?: ArrayLike<number>;
  /** `morlet`, `multitaper`, `stockwell`, or a name of the caller's. The default is `unknown`. */
  readonly method?: string;
  /** The default is `complex` for complex data, else `power`. */
  readonly output?: TfrOutput;
  /** Taper x frequency. Data with one axis more than usual have a taper axis, before the frequencies. */
  readonly weights?: Matrix | null;
  /** One entry per frequency, or null when unknown. */
  readonly edgeFree?: readonly EdgeFree<RationalLike>[] | null;
}

export const TFR_INIT: Keys<TfrInit> = {
  ...SEGMENT_INIT,
  freqs: true,
  times: true,
  method: true,
  output: true,
  weights: "nullable",
  edgeFree: "nullable",
};

const GET_TFR_DATA: Declared<GetDataOptions & TimeWindow & FrequencyWindow> = {
  ...GET_TIMED_DATA,
  keys: { ...GET_TIMED_DATA.keys, ...FREQUENCY_WINDOW },
};

const CROP: Declared<TimeWindow & FrequencyWindow> = {
  of: "crop",
  keys: { ...TIME_WINDOW, ...FREQUENCY_WINDOW },
};

/** With `times` turned into a start and a rate. They replace the `tmin` that a spread of a TFR brings along. */
function withoutTimes(init: TfrInit): TfrInit {
  const { times, info, data, tmin } = init;
  if (times === undefined || !hasType(info, "info") || !data?.shape) return init;
  const nTimes = data.shape[data.shape.length - 1];
  return { ...init, ...axisOfTimes(times, { info, nTimes, tmin: "source" in init ? undefined : tmin }) };
}

const BASELINE_UNITS = {
  ratio: "ratio",
  logratio: "log10 ratio",
  percent: "relative change",
  zscore: "z",
  zlogratio: "z",
};

/** What the three kinds of time-frequency data share. `info.sfreq` is the rate after decimation. */
export abstract class TfrContainer<Init extends TfrInit = TfrInit> extends SegmentContainer<Init> {
  readonly freqs: readonly number[];
  readonly method: string;
  readonly output: TfrOutput;
  readonly weights: Matrix | null;
  /** Per frequency, the times that are free of edge effects, which a crop does not change. Null when unknown. */
  readonly edgeFree: readonly EdgeFree[] | null;

  protected constructor(init: TfrInit, leading: AxisLengths = {}) {
    const freqs = toFrequencies(init.freqs);
    const tapered = init.data?.shape?.length === Object.keys(leading).length + 4;
    const taper = tapered && { taper: init.weights?.length ?? null };
    super(withoutTimes(init), { ...leading, channel: null, ...taper, frequency: freqs.length, time: null });
    this.freqs = freqs;
    this.method = init.method ?? "unknown";
    this.output = checkChoice(init.output ?? (this.source.complex ? "complex" : "power"), OUTPUTS, "output");
    if ((this.output === "complex") !== this.source.complex) {
      throw badArgument(
        `${this.source.complex ? "Complex" : "Real"} data cannot be ${this.output} values.`,
        "output",
      );
    }
    this.weights = frozenCopy(init.weights ?? null);
    const exact = (span: EdgeFree<RationalLike>): EdgeFree =>
      span && Object.freeze([Rational.from(span[0]), Rational.from(span[1])] as const);
    this.edgeFree = init.edgeFree ? Object.freeze(init.edgeFree.map(exact)) : null;
    if ([...(this.weights ?? []), this.edgeFree ?? freqs].some((row) => row.length !== freqs.length)) {
      throw badArgument(
        `The weights and the edge-free times need an entry for each of ${freqs.length} frequencies.`,
      );
    }
  }

  /** The unit of a channel's values: `V²`, `(T/m)²`, `rad`, `z`. Empty for ITC, which has none. */
  unit(channel: string | number = 0): string {
    const { unit } = this.info.channels[this.info.pickIndices([channel])[0]];
    if (this.baseline && this.baseline.mode !== "mean") return BASELINE_UNITS[this.baseline.mode];
    if (this.output === "power") return squaredUnit(unit);
    return this.output === "phase" ? "rad" : this.output === "itc" ? "" : unit;
  }

  /** The data in a new array or in `out`. As in MNE's TFRs, both ends of both windows are included. */
  override async getData(options: GetDataOptions & TimeWindow & FrequencyWindow = {}): Promise<NdArray> {
    options = takeOptions(options, GET_TFR_DATA);
    return super.getData({ ...options, includeTmax: options.includeTmax ?? true });
  }

  /** With the times and the frequencies in the windows, ends included. */
  override crop(window: TimeWindow & FrequencyWindow): this {
    window = takeOptions(window, CROP);
    const frequency = frequencyIndices(this.freqs, window);
    return super.crop(window).take(
      { frequency },
      {
        freqs: takeFrom(this.freqs, frequency),
        weights: this.weights?.map((row) => takeFrom(row, frequency)),
        edgeFree: this.edgeFree && takeFrom(this.edgeFree, frequency),
      },
    );
  }

  /** The power of complex values or amplitudes, lazily. Tapers are combined as 2 sum(|w z|^2) / sum(w^2). */
  toPower(): this {
    if (this.output === "power") return this;
    const squared = squaredModulus(this.valuesFor("power", ["complex", "amplitude"]));
    const data = this.axes.includes("taper") ? meanOverTapers(squared, this.weights, 2) : squared;
    return this.change({ data, output: "power", weights: null });
  }

  /** The square root of the power, lazily. */
  toAmplitude(): this {
    if (this.output === "amplitude") return this;
    this.valuesFor("amplitude", ["complex", "power"]);
    const power = this.toPower();
    return power.change({ data: squareRoot(power.source), output: "amplitude" });
  }

  /** The angle of complex values, from -pi to pi, lazily. Each taper keeps its own. */
  toPhase(): this {
    if (this.output === "phase") return this;
    return this.change({ data: angle(this.valuesFor("phase", ["complex"])), output: "phase" });
  }

  /** Each channel in turn, with its data over the other axes. */
  async *byChannel(
    options: TaskOptions = {},
  ): AsyncGenerator<{ readonly name: string; readonly data: NdArray }> {
    options = takeOptions(options, { of: "byChannel", keys: {} });
    for (const [index, name] of this.chNames.entries()) {
      const array = await this.source.read(this.inAxisOrder({ channel: [index] }), options);
      yield { name, data: { ...array, shape: array.shape.toSpliced(this.axes.indexOf("channel"), 1) } };
    }
  }

  /**
   * A long table with a row for each value. The columns are those that apply of `epoch`, `condition`,
   * `channel`, `ch_type`, `taper`, `freq` (Hz) and `time` (s), then `value`, or `real` and `imag`.
   */
  toTable(options?: TaskOptions): Promise<Table> {
    return longTable(this, options);
  }

  override toJSON(): TfrJson {
    const { freqs, method, output, weights } = this;
    const edgeFree = this.edgeFree?.map((span) => span?.map(String) ?? null) ?? null;
    return { ...super.toJSON(), freqs, method, output, weights, edge_free: edgeFree };
  }

  /** The data, if `wanted` can be worked out from them. */
  protected valuesFor(wanted: string, outputs: readonly TfrOutput[]): DataSource {
    if (outputs.includes(this.output) && !this.baseline) return this.source;
    const held = this.baseline ? "baseline-corrected" : this.output;
    throw badArgument(
      `There is no ${wanted} in ${held} values. It comes from plain ${outputs.join(" or ")} values.`,
    );
  }

  protected override locate(options: GetDataOptions & TimeWindow & FrequencyWindow): NamedSelection {
    return { ...super.locate(options), frequency: frequencyIndices(this.freqs, options) };
  }

  protected override coordinates(): Record<string, unknown> {
    return {
      ...super.coordinates(),
      frequencies: this.freqs,
      outputs: this.output,
      "baseline modes": this.baseline?.mode,
    };
  }
}
