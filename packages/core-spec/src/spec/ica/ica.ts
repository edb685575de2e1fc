import { badArgument } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { checkKeys, passOn, recordChecker, takeOptions } from "../../diagnostics/options/take.js";
import { counted, quote } from "../../diagnostics/phrases.js";
import { pseudoInverse, transpose } from "../arrays/matrices.js";
import { KIND_VERSIONS } from "../generated/kinds.js";
import type { IcaJson } from "../generated/wire-types.js";
import type { Info } from "../info/info.js";
import type { Matrix } from "../info/parts.js";
import { expectType, hashJson, JsonBacked } from "../values/identity.js";
import { frozenCopy, type JsonObject } from "../values/json.js";

/** What is known of one independent component. */
export interface IcaComponent {
  /** What it seems to be: `eye`, `heart`, `muscle`, `line_noise`, `single_channel` or another word. */
  readonly label: string | null;
  /** The evidence for the label, in words. */
  readonly reason: string | null;
  /** Measures of the component, by name. */
  readonly scores: Readonly<Record<string, number>>;
  /** Its share of the variance of the fitted data, from 0 to 1. */
  readonly explainedVariance: number | null;
  /** Wire fields from a later version of the specification, kept as they came. */
  readonly unknownFields?: JsonObject;
}

type Defaulted =
  "mean" | "scales" | "exclude" | "method" | "nSamples" | "nIter" | "converged" | "unknownFields";

export interface IcaInit
  extends Pick<ICA, "info" | "unmixing">,
    Partial<Pick<ICA, Defaulted>>,
    NoticeOptions {
  /** By default, the pseudo-inverse of `unmixing` over the scaled channels. */
  readonly maps?: Matrix;
  readonly components?: readonly Partial<IcaComponent>[];
}

const NEW_ICA: Declared<IcaInit> = {
  of: "new ICA",
  keys: {
    info: true,
    unmixing: true,
    maps: true,
    mean: true,
    scales: true,
    components: true,
    exclude: true,
    method: true,
    nSamples: "nullable",
    nIter: "nullable",
    converged: "nullable",
    unknownFields: true,
  },
  mne: { nComponents: { note: "This class only holds a result. fitIca of @epochal/clean computes one." } },
  derived: ["type"],
};

const COMPONENT: Declared<Partial<IcaComponent>> = {
  of: "a component",
  keys: {
    label: "nullable",
    reason: "nullable",
    scores: true,
    explainedVariance: "nullable",
    unknownFields: true,
  },
};

function toRow(row: readonly number[], channels: number, field: string): readonly number[] {
  if (row?.length !== channels || !row.every(Number.isFinite))
    throw badArgument(`This needs a finite number for each of the ${counted(channels, "channel")}.`, field);
  return Object.freeze(Array.from(row, (value) => value + 0));
}

function toComponent(init: Partial<IcaComponent> = {}): IcaComponent {
  const { label = null, reason = null, scores, explainedVariance = null, unknownFields } = init;
  for (const [name, score] of Object.entries(scores ?? {})) {
    if (!Number.isFinite(score)) throw badArgument(`The score ${quote(name)} is ${score}.`, "components");
  }
  return frozenCopy({
    label,
    reason,
    scores: { ...scores },
    explainedVariance,
    ...(unknownFields && { unknownFields }),
  });
}

function mapsOf(unmixing: Matrix, scales: readonly number[]): Matrix {
  const scaled = (matrix: Matrix): Matrix => matrix.map((row) => row.map((value, i) => value * scales[i]));
  return scaled(transpose(pseudoInverse(scaled(unmixing))));
}

/**
 * An immutable decomposition of channels into independent components. `@epochal/clean` fits one, gives its sources,
 * and removes components from data.
 */
export class ICA extends JsonBacked {
  readonly type = "ica";
  /** The channels that were decomposed, with their filters and reference at that time. */
  readonly info: Info;
  /** A row per component, a column per channel. A source is its row times the data less `mean`. */
  readonly unmixing: Matrix;
  /** A row per component: what a source of 1 adds to each channel, in the channel's unit. */
  readonly maps: Matrix;
  /** Each channel's mean in the fitted data. By default 0. */
  readonly mean: readonly number[];
  /** What each channel was divided by, to make types of channel comparable. By default 1. */
  readonly scales: readonly number[];
  readonly components: readonly IcaComponent[];
  /** The components to remove, counted from 0, in rising order. */
  readonly exclude: readonly number[];
  /** `picard`, `infomax` or another name. By default `unknown`. */
  readonly method: string;
  /** How many samples were fitted, in how many iterations, and whether the fit reached its tolerance. */
  readonly nSamples: number | null;
  readonly nIter: number | null;
  readonly converged: boolean | null;
  /** Wire fields from a later version of the specification, its `spec` among them, kept as they came. */
  readonly unknownFields: JsonObject;

  constructor(init: IcaInit) {
    init = takeOptions(init, NEW_ICA);
    super();
    this.info = expectType<Info>(init.info, "info");
    const { channels } = this.info;
    const count = init.unmixing?.length;
    if (!(count >= 1 && count <= channels.length))
      throw badArgument(`Give a row per component, from 1 to ${channels.length} of them.`, "unmixing");
    for (const field of ["maps", "components"] as const) {
      if (init[field] && init[field].length !== count)
        throw badArgument(`Give one for each of the ${counted(count, "component")}.`, field);
    }
    const toMatrix = (rows: Matrix, field: string): Matrix =>
      Object.freeze(rows.map((row) => toRow(row, channels.length, field)));
    this.unmixing = toMatrix(init.unmixing, "unmixing");
    this.mean = toRow(init.mean ?? channels.map(() => 0), channels.length, "mean");
    this.scales = toRow(init.scales ?? channels.map(() => 1), channels.length, "scales");
    if (this.scales.some((scale) => scale <= 0)) throw badArgument("A scale is above 0.", "scales");
    this.maps = toMatrix(init.maps ?? mapsOf(this.unmixing, this.scales), "maps");
    const components = init.components?.map(recordChecker(COMPONENT, init));
    this.components = Object.freeze(this.unmixing.map((_, i) => toComponent(components?.[i])));
    this.exclude = Object.freeze([...new Set(init.exclude)].sort((a, b) => a - b));
    for (const index of this.exclude) {
      if (!Number.isInteger(index) || index < 0 || index >= count)
        throw badArgument(
          `There is no component ${quote(index)}: they go from 0 to ${count - 1}.`,
          "exclude",
        );
    }
    this.method = init.method ?? "unknown";
    this.nSamples = init.nSamples ?? null;
    this.nIter = init.nIter ?? null;
    this.converged = init.converged ?? null;
    this.unknownFields = frozenCopy(init.unknownFields ?? {});
    Object.freeze(this);
  }

  get nComponents(): number {
    return this.unmixing.length;
  }

  get chNames(): string[] {
    return this.info.chNames;
  }

  /** A name per component, as in MNE: `ICA000`, `ICA001` and so on. */
  get names(): string[] {
    return this.unmixing.map((_, index) => `ICA${String(index).padStart(3, "0")}`);
  }

  /** A copy with other fields, as in `ica.with({ exclude: [0, 3] })`. A new `unmixing` gets new maps. */
  with(changes: Partial<IcaInit>): ICA {
    checkKeys(changes, { ...NEW_ICA, of: "ICA.with" });
    return new ICA(passOn({ ...this, ...(changes.unmixing && { maps: undefined }), ...changes }));
  }

  /** 64 hexadecimal digits that stand for the fit itself. Labels and the components to remove do not change them. */
  fingerprint(): Promise<string> {
    return hashJson([this.chNames, this.unmixing]);
  }

  override toString(): string {
    const size = `${counted(this.nComponents, "component")} of ${counted(this.info.channels.length, "channel")}`;
    return `a decomposition, ${size}, ${this.exclude.length} to remove`;
  }

  toJSON(): IcaJson {
    const { type, unmixing, maps, mean, scales, exclude, method, converged } = this;
    return {
      spec: KIND_VERSIONS.ica,
      type,
      info: this.info.toJSON(),
      unmixing,
      maps,
      mean,
      scales,
      components: this.components.map(({ explainedVariance, unknownFields, ...plain }) => ({
        ...plain,
        explained_variance: explainedVariance,
        ...unknownFields,
      })),
      exclude,
      method,
      n_samples: this.nSamples,
      n_iter: this.nIter,
      converged,
      ...this.unknownFields,
    };
  }
}
