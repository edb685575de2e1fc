import {
  type AnyTFR,
  BASELINE_MODES,
  type BaselineMode,
  isValue,
  quote,
  quoteList,
  type Rational,
  type Spectrum,
  type ValueOf,
  type ValueType,
} from "@epochal/core-spec";
import type * as Viz from "@epochal/viz";
import {
  type EpochingFlags,
  epochingOptions,
  refuseEpoching,
  type Series,
  toEpochs,
  toSeries,
  toUncut,
} from "../analysis/epoching.js";
import { GAZE_FLAGS, type GazeFlags, gazeOptions, readGazeInput } from "../analysis/gaze-input.js";
import { analysedChannels, overviewSpectrum, overviewTfr, withTfrWindow } from "../analysis/overview.js";
import { refuseFlags, UsageError } from "../arguments/usage-error.js";
import { listOf, number, option, positive, rational, type Window, windowOf } from "../arguments/values.js";
import { type InputFlags, inputOptions, readAll, readOne } from "../files/input.js";
import { CONTAINER_TYPES, KIND_NAMES, SERIES_TYPES, TFR_TYPES } from "../files/kinds.js";
import { checkFigureOutput, type OutputFlags, outputOptions, writeFigure } from "../files/output.js";
import type { CommandDefinition, Context } from "./command.js";

interface Flags extends InputFlags, OutputFlags, EpochingFlags, GazeFlags {
  readonly title?: string;
  readonly dpi?: number;
  readonly fmin?: number;
  readonly fmax?: number;
  readonly mode?: BaselineMode;
  readonly vlim?: Window<number>;
  readonly times?: Rational[];
  readonly order?: string;
  readonly sigma?: number;
  readonly compare?: boolean;
}

/** One call of the command. */
interface Request {
  readonly viz: typeof Viz;
  readonly path: string;
  readonly flags: Flags;
  readonly context: Context;
  /** What every figure takes. */
  readonly common: Viz.FigureOptions;
}

function read<Type extends ValueType>(
  { path, flags, context }: Request,
  ...types: Type[]
): Promise<ValueOf<Type>> {
  return readOne(path, types, flags, context);
}

/** Epochs or evoked data. A recording is cut around its events. */
async function locked(value: Series, { flags, context }: Request): Promise<Exclude<Series, { type: "raw" }>> {
  if (value.type === "evoked") return toUncut(value, flags, context);
  const epochs = await toEpochs(value, flags, context);
  const names = Object.keys(epochs.events.eventId);
  if (!flags.events && !flags.compare && names.length > 1) {
    const message = `The figure pools the epochs of ${quoteList(names)}. --events chooses among them.`;
    context.terminal.notify({ code: "events-pooled", message });
  }
  return epochs;
}

/** A TFR from a file or from the data, and how to show it. */
async function tfrView(value: Series | AnyTFR, request: Request): Promise<[AnyTFR, Viz.PlotTfrTopoOptions]> {
  const { flags, context, common } = request;
  const { picks, fmin, fmax, mode, vlim } = flags;
  const view = {
    ...common,
    picks,
    fmin,
    fmax,
    mode,
    vlim,
    baseline: flags.baseline === false ? null : (flags.baseline ?? ("auto" as const)),
  };
  if (isValue(value, ...TFR_TYPES)) {
    refuseEpoching(flags, ["events", "tmin", "tmax", "picks", "baseline"], "with a TFR");
    if (value.type !== "epochs_tfr") refuseFlags(flags, ["events"], "with a TFR that has no single trials");
    return [
      value.type === "epochs_tfr" && flags.events ? value.select(flags.events) : value,
      { ...view, tmin: flags.tmin, tmax: flags.tmax },
    ];
  }
  const data = await locked(
    value,
    value.type === "raw" ? { ...request, flags: withTfrWindow(flags) } : request,
  );
  return [await overviewTfr(data, flags, context), view];
}

function ofTfr(name: "plotTfr" | "plotTfrJoint" | "plotTfrTopo"): (request: Request) => Promise<Viz.Figure> {
  return async (request) =>
    request.viz[name](...(await tfrView(await read(request, ...SERIES_TYPES, ...TFR_TYPES), request)));
}

async function spectrumOf(value: Series | Spectrum, { flags, context }: Request): Promise<Spectrum> {
  if (value.type !== "spectrum")
    return overviewSpectrum(await toSeries(value, flags, context), flags, context);
  refuseEpoching(flags, ["events", "picks"], "with a spectrum");
  return flags.events ? value.select(flags.events) : value;
}

const KINDS: Record<string, (request: Request) => Promise<Viz.Figure>> = {
  async raw(request) {
    const { viz, flags, context, common } = request;
    const { tmin, tmax, picks } = flags;
    refuseEpoching(flags, ["tmin", "tmax", "picks", "proj", "reference", "notch", "filter"], "with plot raw");
    const raw = toUncut(await read(request, "raw"), { ...flags, tmin: undefined, tmax: undefined }, context);
    return viz.plotRaw(raw, { ...common, tmin, tmax, picks: picks && raw.chNames });
  },
  async events(request) {
    const value = await read(request, "raw", "epochs", "annotations", "events");
    const { viz, flags, context, common } = request;
    if (flags.events && "info" in value) return viz.plotEvents(await toEpochs(value, flags, context), common);
    refuseEpoching(flags, [], "info" in value ? "without --events" : `with ${KIND_NAMES[value.type]}`);
    return viz.plotEvents(value, common);
  },
  async evoked(request) {
    const { viz, path, flags, context, common } = request;
    if (!flags.compare) {
      const data = await locked(await read(request, ...SERIES_TYPES), request);
      return viz.plotEvoked(data, { ...common, ...analysedChannels(data, flags) });
    }
    const all = await Promise.all(
      (await readAll(path, SERIES_TYPES, flags, context)).map((value) => locked(value, request)),
    );
    return viz.plotCompareEvokeds(
      all[0].type === "epochs" ? all[0] : all.filter((value) => value.type === "evoked"),
      { ...common, picks: flags.picks },
    );
  },
  async "epochs-image"(request) {
    const { viz, flags, context, common } = request;
    const { picks, order, sigma, vlim } = flags;
    return viz.plotEpochsImage(await toEpochs(await read(request, "raw", "epochs"), flags, context), {
      ...common,
      picks,
      order,
      sigma,
      vlim,
    });
  },
  async psd(request) {
    const { picks, fmin, fmax } = request.flags;
    return request.viz.plotSpectrum(
      await spectrumOf(await read(request, ...SERIES_TYPES, "spectrum"), request),
      { ...request.common, picks, fmin, fmax },
    );
  },
  tfr: ofTfr("plotTfr"),
  joint: ofTfr("plotTfrJoint"),
  topo: ofTfr("plotTfrTopo"),
  async topomap(request) {
    const { viz, flags, common } = request;
    const { picks, vlim, times, fmin, fmax } = flags;
    const value = await read(request, ...CONTAINER_TYPES);
    if (!isValue(value, ...SERIES_TYPES) || (fmin ?? fmax) !== undefined)
      refuseFlags(flags, ["times"], "with a map of power");
    if (isValue(value, ...TFR_TYPES)) return viz.plotTopomap(...(await tfrView(value, request)));
    refuseFlags(flags, ["mode"], `with ${KIND_NAMES[value.type]}`);
    if (value.type === "spectrum" || (fmin ?? fmax) !== undefined)
      return viz.plotTopomap(await spectrumOf(value, request), { ...common, picks, vlim, fmin, fmax });
    const data = await locked(value, request);
    return viz.plotTopomap(data.type === "epochs" ? await data.average(common) : data, {
      ...common,
      vlim,
      times,
    });
  },
  async sensors(request) {
    refuseEpoching(request.flags, ["picks"], "with plot sensors");
    return request.viz.plotSensors(await read(request, ...CONTAINER_TYPES), {
      ...request.common,
      picks: request.flags.picks,
    });
  },
  async gaze({ viz, path, flags, context, common }) {
    refuseEpoching(flags, ["tmin", "tmax"], "with plot gaze");
    return viz.plotGaze(await readGazeInput(path, flags, context), {
      ...common,
      tmin: flags.tmin,
      tmax: flags.tmax,
    });
  },
};

const TFR_KINDS = ["tfr", "joint", "topo", "topomap"];

/** The flags that only some kinds have a use for. */
const FLAGS_OF_KINDS: readonly (readonly [readonly string[], readonly (keyof Flags)[]])[] = [
  [["gaze"], GAZE_FLAGS],
  [["topomap"], ["times"]],
  [["epochs-image"], ["order", "sigma"]],
  [["evoked"], ["compare"]],
  [TFR_KINDS, ["mode"]],
  [
    [...TFR_KINDS, "psd"],
    ["fmin", "fmax"],
  ],
  [[...TFR_KINDS, "epochs-image"], ["vlim"]],
];

export const plot: CommandDefinition<Flags> = {
  usage: "plot <kind> <in>",
  summary: `Draw a figure, computing what it needs. The kinds: ${Object.keys(KINDS).join(", ")}.`,
  example: "plot joint demo-tfr.h5 -o joint.png --baseline -0.5:-0.1 --mode logratio",
  options: () => [
    ...outputOptions("the figure, as .svg or .png"),
    ...[
      option("--title <text>", "in place of the automatic title"),
      option("--dpi <n>", "the resolution of a PNG (default: 192)", positive),
      option("--fmin <hz>", "the lowest frequency shown", number),
      option("--fmax <hz>", "the highest", number),
      option(
        "--mode <name>",
        "how --baseline corrects a TFR (without either: logratio to the time before 0)",
        BASELINE_MODES,
      ),
      option("--vlim <low:high>", "the colour limits, in the units shown", windowOf(number)),
      option("--times <s,...>", "topomap: when to map evoked data (default: at its peaks)", listOf(rational)),
      option("--order <column>", "epochs-image: the metadata column to sort by"),
      option("--sigma <n>", "epochs-image: smoothing across epochs", positive),
      option("--compare", "evoked: a line for each condition, and not for each channel"),
    ].map((made) => made.helpGroup("Figure:")),
    ...epochingOptions(),
    ...gazeOptions(),
    ...inputOptions(),
  ],
  async run([kind, path], flags, context) {
    if (!Object.hasOwn(KINDS, kind))
      throw new UsageError(
        `${quote(kind)} is no kind of figure. The kinds: ${Object.keys(KINDS).join(", ")}.`,
      );
    for (const [owners, keys] of FLAGS_OF_KINDS)
      if (!owners.includes(kind)) refuseFlags(flags, keys, `with plot ${kind}`);
    checkFigureOutput(flags.out, flags);
    const request = {
      viz: await import("@epochal/viz"),
      path,
      flags,
      context,
      common: { ...context.terminal.task, title: flags.title },
    };
    await writeFigure(flags.out, await KINDS[kind](request), flags, context);
  },
};
