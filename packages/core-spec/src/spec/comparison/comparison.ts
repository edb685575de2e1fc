import { checkChoice } from "../../diagnostics/choices.js";
import { badArgument } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { checkKeys, recordChecker, takeOptions } from "../../diagnostics/options/take.js";
import { counted, quote } from "../../diagnostics/phrases.js";
import { elementCount } from "../arrays/array.js";
import { AverageTFR } from "../containers/average-tfr.js";
import { Evoked } from "../containers/evoked.js";
import { toFrequencies } from "../containers/frequency-axis.js";
import { BASELINE_MODES, type BaselineMode } from "../containers/segment.js";
import { Spectrum } from "../containers/spectrum.js";
import { KIND_VERSIONS } from "../generated/kinds.js";
import type { ComparisonJson } from "../generated/wire-types.js";
import type { Info } from "../info/info.js";
import type { Picks } from "../info/picks.js";
import { Table } from "../tables/table.js";
import { expectType, JsonBacked } from "../values/identity.js";
import { frozenCopy, type JsonObject, withWireNames } from "../values/json.js";
import { StoredMap, toCluster } from "./maps.js";
import {
  CLUSTER,
  type Cluster,
  type ClusterInit,
  CONDITION,
  type ComparedCondition,
  type MapAxis,
  type PointMap,
  SETTINGS,
  type TestSettings,
} from "./parts.js";

const OUTPUTS = ["signal", "power", "amplitude", "itc", "density"] as const;

/** The fields are those of {@link Comparison}. In a map, a number that is not finite becomes null. */
export interface ComparisonInit extends NoticeOptions {
  readonly settings: TestSettings;
  readonly clusters: readonly ClusterInit[];
  readonly info: Info;
  readonly freqs?: ArrayLike<number> | null;
  readonly times?: ArrayLike<number> | null;
  readonly output: (typeof OUTPUTS)[number];
  readonly baselineMode?: BaselineMode | null;
  readonly conditions: readonly ComparedCondition<ArrayLike<number | null>>[];
  readonly statistic: ArrayLike<number | null>;
  readonly effectSize: ArrayLike<number | null>;
  readonly pValues?: ArrayLike<number | null> | null;
  readonly nullDistribution: ArrayLike<number>;
  readonly unknownFields?: JsonObject;
}

const NEW_COMPARISON: Declared<ComparisonInit> = {
  of: "new Comparison",
  keys: {
    settings: true,
    clusters: true,
    info: true,
    freqs: "nullable",
    times: "nullable",
    output: true,
    baselineMode: "nullable",
    conditions: true,
    statistic: true,
    effectSize: true,
    pValues: "nullable",
    nullDistribution: true,
    unknownFields: true,
  },
  derived: ["type", "axes", "shape"],
};

export interface MaskOptions extends NoticeOptions {
  /** Only clusters with a p-value up to this count. The default is the test's level. */
  readonly alpha?: number;
  /** The default is all channels. */
  readonly picks?: Picks;
}

const MASK: Declared<MaskOptions> = { of: "Comparison.mask", keys: { alpha: true, picks: true } };

/** A part's own fields in their wire form, and then those of a later version as they came. */
function wireOf({ unknownFields, ...own }: { readonly unknownFields?: JsonObject }): JsonObject {
  return { ...(withWireNames(own) as JsonObject), ...unknownFields };
}

/** The immutable result of a test of conditions, as `compareConditions` of `@epochal/stats` gives it. */
export class Comparison extends JsonBacked {
  readonly type = "comparison";
  readonly settings: TestSettings;
  /** The smallest p-value first, and then the largest mass. */
  readonly clusters: readonly Cluster[];
  /** The axes of each map: the channels, then frequency, time or both. */
  readonly axes: readonly MapAxis[];
  readonly shape: readonly number[];
  /** The channels that could not be tested are marked as bad. */
  readonly info: Info;
  /** Hertz, or null without a frequency axis. */
  readonly freqs: readonly number[] | null;
  /** Seconds, or null without a time axis. */
  readonly times: readonly number[] | null;
  /** What the data were. `density` is power per hertz. */
  readonly output: ComparisonInit["output"];
  /** The correction that the data had had. */
  readonly baselineMode: BaselineMode | null;
  readonly conditions: readonly ComparedCondition[];
  /** t or F. It is null at the points that were not tested. */
  declare readonly statistic: PointMap;
  /** Cohen's d for t, and partial eta squared for F. */
  declare readonly effectSize: PointMap;
  /** Each point's corrected p-value. The correction `cluster` gives none. */
  readonly pValues: PointMap | null = null;
  /** The largest mass, score or statistic of each relabelling, without its sign. The observed one is first. */
  readonly nullDistribution: readonly number[];
  /** Wire fields from a later version of the specification, its `spec` among them, kept as they came. */
  readonly unknownFields: JsonObject;
  readonly #maps: { means: StoredMap[]; statistic: StoredMap; effectSize: StoredMap; pValues?: StoredMap };

  constructor(init: ComparisonInit) {
    init = takeOptions(init, NEW_COMPARISON);
    super();
    this.info = expectType<Info>(init.info, "info");
    this.settings = frozenCopy(checkKeys(init.settings, SETTINGS, init));
    this.freqs = init.freqs ? toFrequencies(init.freqs) : null;
    this.times = init.times ? Object.freeze(Array.from(init.times)) : null;
    const coordinates = { chNames: this.info.chNames, freqs: this.freqs, times: this.times };
    const lengths = { channel: coordinates.chNames, frequency: this.freqs, time: this.times };
    this.axes = Object.freeze((Object.keys(lengths) as MapAxis[]).filter((axis) => lengths[axis]));
    this.shape = Object.freeze(this.axes.map((axis) => lengths[axis]?.length ?? 0));
    if (this.axes.length < 2) throw badArgument("Give the frequencies, the times or both.", "times");
    const size = elementCount(this.shape);
    this.output = checkChoice(init.output, OUTPUTS, "output");
    this.baselineMode = checkChoice(init.baselineMode ?? null, [...BASELINE_MODES, null], "baselineMode");
    if (!init.conditions?.length) throw badArgument("Give one condition or more.", "conditions");
    const conditions = init.conditions.map(recordChecker(CONDITION, init));
    const means = conditions.map(({ mean }) => new StoredMap(mean, size, "conditions"));
    this.conditions = Object.freeze(
      conditions.map(({ name, count, unknownFields: later }, i) =>
        Object.freeze(
          means[i].showIn({ name, count, ...(later && { unknownFields: frozenCopy(later) }) }, "mean"),
        ),
      ),
    );
    const own = (name: "statistic" | "effectSize" | "pValues"): StoredMap => {
      const map = new StoredMap(init[name] ?? [], size, name);
      map.showIn(this, name);
      return map;
    };
    this.#maps = { means, statistic: own("statistic"), effectSize: own("effectSize") };
    if (init.pValues) this.#maps.pValues = own("pValues");
    this.nullDistribution = Object.freeze(Array.from(init.nullDistribution ?? []));
    const clusters = (init.clusters ?? []).map(recordChecker(CLUSTER, init));
    this.clusters = Object.freeze(
      clusters
        .map((cluster) => toCluster(cluster, coordinates))
        .sort((a, b) => a.p - b.p || Math.abs(b.mass) - Math.abs(a.mass)),
    );
    this.unknownFields = frozenCopy(init.unknownFields ?? {});
    Object.freeze(this);
  }

  get chNames(): string[] {
    return this.info.chNames;
  }

  /** What was tested: `left - right`, `left against 0` or `left, middle, right`. */
  get contrast(): string {
    const names = this.conditions.map(({ name }) => name);
    return names.length === 1 ? `${names[0]} against 0` : names.join(names.length === 2 ? " - " : ", ");
  }

  /**
   * The points that lie in a cluster, as rows over the last two axes. For a TFR they are frequency x time, true where
   * any picked channel is in one, as the `mask` of `plotTfr` takes them. Otherwise each picked channel has a row.
   */
  mask(options: MaskOptions = {}): boolean[][] {
    const { alpha = this.settings.alpha, picks = "all" } = takeOptions(options, MASK);
    if (!(alpha >= 0 && alpha <= 1))
      throw badArgument(`A level is from 0 to 1, not ${quote(alpha)}.`, "alpha");
    const inside = new Set(this.clusters.flatMap(({ p, points }) => (p <= alpha ? points : [])));
    const channels = this.info.pickIndices(picks, { exclude: null });
    const [height, width] = this.shape.slice(-2);
    const rowOf = (rows: readonly number[]): boolean[] =>
      Array.from({ length: width }, (_, column) => rows.some((row) => inside.has(row * width + column)));
    if (this.axes.length === 2) return channels.map((channel) => rowOf([channel]));
    return Array.from({ length: height }, (_, freq) =>
      rowOf(channels.map((channel) => channel * height + freq)),
    );
  }

  /** The mean of each condition, as evoked data, a TFR or a spectrum. Its `nave` counts the trials or subjects. */
  toAverages(): (Evoked | AverageTFR | Spectrum)[] {
    const { info, freqs, times, shape, output, baselineMode: mode } = this;
    return this.conditions.map(({ name, count, mean }) => {
      const data = { data: Float64Array.from(mean, (value) => value ?? Number.NaN), shape };
      const common = { info, data, nave: count };
      if (!times)
        return new Spectrum({
          ...common,
          freqs: freqs ?? [],
          normalization: output === "density" ? "full" : "length",
        });
      const timed = { ...common, tmin: times[0], comment: name, baseline: mode && { mode, window: null } };
      if (!freqs) return new Evoked(timed);
      return new AverageTFR({
        ...timed,
        freqs,
        output: output === "amplitude" || output === "itc" ? output : "power",
      });
    });
  }

  /** A row for each cluster: `p`, `mass`, `n_points`, its extent along the axes that there are, and `ch_names`. */
  toTable(): Table {
    const column = <Cell>(of: (cluster: Cluster) => Cell): Cell[] => this.clusters.map(of);
    return new Table({
      p: column(({ p }) => p),
      mass: column(({ mass }) => mass),
      n_points: column(({ points }) => points.length),
      ...(this.times && { tmin: column(({ tmin }) => tmin), tmax: column(({ tmax }) => tmax) }),
      ...(this.freqs && { fmin: column(({ fmin }) => fmin), fmax: column(({ fmax }) => fmax) }),
      ch_names: column(({ chNames }) => chNames.join(", ")),
    });
  }

  override toString(): string {
    return `comparison of ${this.contrast}, ${counted(this.clusters.length, "cluster")}`;
  }

  toJSON(): ComparisonJson {
    const { type, settings, axes, shape, freqs, times, output } = this;
    const { means, statistic, effectSize, pValues } = this.#maps;
    // The neighbours' keys are names of channels, which keep their letters.
    const { neighbours, tfce } = settings;
    return {
      spec: KIND_VERSIONS.comparison,
      type,
      settings: { ...wireOf(settings), tfce: tfce && wireOf(tfce), neighbours } as never,
      clusters: this.clusters.map(({ p, mass, tmin, tmax, fmin, fmax, chNames, points, unknownFields }) => ({
        p,
        mass,
        tmin,
        tmax,
        fmin,
        fmax,
        ch_names: chNames,
        points,
        ...unknownFields,
      })),
      axes,
      shape,
      info: this.info.toJSON(),
      freqs,
      times,
      output,
      ...(this.baselineMode && { baseline_mode: this.baselineMode }),
      conditions: this.conditions.map(({ name, count, unknownFields }, i) => ({
        name,
        count,
        mean: means[i].toList(),
        ...unknownFields,
      })),
      statistic: statistic.toList(),
      effect_size: effectSize.toList(),
      p_values: pValues?.toList() ?? null,
      null_distribution: this.nullDistribution,
      ...this.unknownFields,
    };
  }
}
