// What `plot` reads and computes for each kind of figure.
import {
  type AnyTFR,
  type BaselineMode,
  type EpochalError,
  isEpochalError,
  isValue,
  type Rational,
  type Spectrum,
  type ValueOf,
  type ValueType,
} from "@epochal/core-spec";
import { quoteList } from "@epochal/core-spec/plugin";
import type * as Viz from "@epochal/viz";
import {
  type EpochingFlags,
  refuseEpoching,
  type Series,
  toEpochs,
  toSeries,
  toUncut,
} from "../analysis/epoching.js";
import { type GazeFlags, readGazeInput } from "../analysis/gaze-input.js";
import { analysedChannels, overviewSpectrum, overviewTfr, withTfrWindow } from "../analysis/overview.js";
import { refuseFlags } from "../arguments/usage-error.js";
import type { Window } from "../arguments/values.js";
import type { Context } from "../commands/command.js";
import { type InputFlags, readAll, readOne } from "../files/input.js";
import { CONTAINER_TYPES, KIND_NAMES, SERIES_TYPES, TFR_TYPES } from "../files/kinds.js";
import { readShown } from "./input.js";

export interface FigureFlags extends InputFlags, EpochingFlags, GazeFlags {
  readonly title?: string;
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
  readonly flags: FigureFlags;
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

/** There are no events, none fits, or the recording is shorter than an epoch, which is no one option's fault. */
function leavesNoEpoch(error: unknown): error is EpochalError {
  if (!isEpochalError(error)) return false;
  return (
    ["no-matching-event", "no-epochs"].includes(error.code) ||
    (error.code === "bad-argument" && !error.place.field)
  );
}

/** Epochs or evoked data. A recording is cut around its events; `otherwise` is what to do with one that cannot be. */
async function locked(
  value: Series,
  { flags, context }: Request,
  otherwise?: string,
): Promise<Exclude<Series, { type: "raw" }>> {
  if (value.type === "evoked") return toUncut(value, flags, context);
  const epochs = await toEpochs(value, flags, context).catch((error) => {
    if (!otherwise || value.type !== "raw" || flags.events || !leavesNoEpoch(error)) throw error;
    throw error.with({ problem: `${error.problem} ${otherwise}` });
  });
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
    "For a TFR without events, plot the file that `epochal tfr` writes.",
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

export const KINDS: Record<string, (request: Request) => Promise<Viz.Figure>> = {
  async raw(request) {
    const { viz, path, flags, context, common } = request;
    const { tmin, tmax, picks } = flags;
    refuseEpoching(flags, ["tmin", "tmax", "picks", "proj", "reference", "notch", "filter"], "with plot raw");
    const [whole] = await readShown(path, ["raw"], flags, context);
    const raw = toUncut(whole, { ...flags, tmin: undefined, tmax: undefined }, context);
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
    const data = await locked(
      value,
      request,
      "For a map of power, which needs no events, give --fmin and --fmax.",
    );
    return viz.plotTopomap(data, { ...common, vlim, times });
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
