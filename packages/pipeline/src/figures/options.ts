import type { BaselineMode, Comparison, Input } from "@epochal/core-spec";
import type { Declared, Keys } from "@epochal/core-spec/diagnostics";
import type * as Viz from "@epochal/viz";
import { INPUT, type InputOptions, type Source } from "../files/options.js";
import type { Job } from "../options/steps.js";
import { EPOCHING, type EpochingOptions, MNE_EPOCHING } from "../preparing/options.js";

/** The options that only some kinds of figure take. */
export interface KindOptions {
  /** The frequencies shown, in hertz. */
  readonly fmin?: number;
  readonly fmax?: number;
  /** How `baseline` corrects a TFR. Without either, it is shown as the log ratio to the time before 0. */
  readonly mode?: BaselineMode;
  /** The limits of the colours, in the units shown. */
  readonly vlim?: NonNullable<Viz.PlotTopomapOptions["vlim"]>;
  /** `topomap` and `evoked-joint`: when to map evoked data, in seconds. The default is at its peaks. */
  readonly times?: NonNullable<Viz.PlotTopomapOptions["times"]>;
  /** `epochs-image`: the metadata column to sort by, or an order. */
  readonly order?: NonNullable<Viz.PlotEpochsImageOptions["order"]>;
  /** `epochs-image`: the smoothing across epochs. */
  readonly sigma?: number;
  /** `evoked`: a line for each condition, and not for each channel. */
  readonly compare?: boolean;
  /** The result of a test, or its file, as the figure's mask: what it found is marked. */
  readonly test?: Source;
  /** The p-value up to which it marks, or up to which `clusters` outlines. The default is the test's level. */
  readonly alpha?: number;
  /** Windows `[start, end]` to point out along the horizontal axis. */
  readonly highlight?: readonly Viz.Span[];
  /** `topomap`: a table with a column `channel`, whose values are mapped. The source gives the positions. */
  readonly values?: Input;
  /** Its column to map, if several hold numbers. */
  readonly column?: string;
}

export interface PlotOptions extends InputOptions, EpochingOptions, KindOptions {
  /** In place of the automatic title. */
  readonly title?: string;
}

export const OF_KINDS: Keys<KindOptions> = {
  fmin: true,
  fmax: true,
  mode: true,
  vlim: true,
  times: true,
  order: true,
  sigma: true,
  compare: true,
  test: true,
  alpha: true,
  highlight: true,
  values: true,
  column: true,
};

export const PLOT: Declared<PlotOptions> = {
  of: "plot",
  keys: { title: true, ...OF_KINDS, ...EPOCHING, ...INPUT },
  mne: { ...MNE_EPOCHING, vmin: { use: "vlim" }, vmax: { use: "vlim" } },
};

/** One call of `plot`. */
export interface Request {
  readonly viz: typeof Viz;
  readonly source: Source;
  readonly options: Job<PlotOptions>;
  /** What every figure takes, and the marks if this one does. */
  readonly common: Viz.FigureOptions & {
    mask?: Comparison;
    maskLevel?: number;
    highlight?: readonly Viz.Span[];
  };
}

/** A kind of figure. */
export interface Kind {
  /** Which of the options that only some kinds take it has a use for. Those of gaze count among them. */
  readonly takes?: readonly (keyof PlotOptions)[];
  draw(request: Request): Promise<Viz.Figure>;
}
