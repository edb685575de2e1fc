// From what a source holds to the data that a figure shows.

import {
  type AnyTFR,
  type EpochalError,
  type Epochs,
  type Evoked,
  isEpochalError,
  isValue,
  type Remedy,
  type Spectrum,
  TFR_TYPES,
} from "@epochal/core-spec";
import type { PlotTfrTopoOptions } from "@epochal/viz";
import { overviewSpectrum, overviewTfr, withTfrWindow } from "../analyses/automatic.js";
import { refuse } from "../options/conflicts.js";
import { reportPooling } from "../preparing/conditions.js";
import { tagsOf } from "../preparing/epochs.js";
import { refuseEpoching, type Series } from "../preparing/options.js";
import { toUncut } from "../preparing/uncut.js";
import type { Request } from "./options.js";
import { shownEpochs } from "./trials.js";

/** There are no events, none fits, or the recording is shorter than an epoch, which is no one option's fault. */
function leavesNoEpoch(error: unknown): error is EpochalError {
  if (!isEpochalError(error)) return false;
  return (
    ["no-matching-event", "no-epochs"].includes(error.code) ||
    (error.code === "bad-argument" && !error.place.field)
  );
}

/** Epochs or evoked data. A recording is cut around its events; `otherwise` is what to do with one that cannot be. */
export async function locked(
  value: Series,
  options: Request["options"],
  ...otherwise: Remedy[]
): Promise<Epochs | Evoked> {
  if (value.type === "evoked") return toUncut(value, options);
  const isChosen = options.events !== undefined;
  const epochs = await shownEpochs(value, options).catch((error) => {
    if (otherwise.length === 0 || value.type !== "raw" || isChosen || !leavesNoEpoch(error)) throw error;
    throw error.with({ remedies: [...error.remedies, ...otherwise] });
  });
  if (!options.compare) reportPooling("The figure", epochs.trials, options);
  return epochs;
}

/** A TFR as it is or from the data, and how to show it. */
export async function tfrView(
  value: Series | AnyTFR,
  { options, common }: Request,
): Promise<[AnyTFR, PlotTfrTopoOptions & Request["common"]]> {
  const { events, tmin, tmax, picks, fmin, fmax, mode, vlim, baseline = "auto" as const } = options;
  const view = { ...common, picks, fmin, fmax, mode, vlim, baseline };
  if (isValue(value, ...TFR_TYPES)) {
    refuseEpoching(options, ["events", "tmin", "tmax", "picks", "baseline"], "with a TFR");
    if (value.type !== "epochs_tfr") refuse(options, ["events"], "with a TFR that has no single trials");
    const chosen = value.type === "epochs_tfr" && events !== undefined ? value.select(tagsOf(events)) : value;
    if (chosen.type === "epochs_tfr") reportPooling("The figure", chosen.trials, options);
    return [chosen, { ...view, tmin, tmax }];
  }
  const data = await locked(value, value.type === "raw" ? withTfrWindow(options) : options, {
    goal: "make a TFR without events, which can then be plotted",
    call: "computeTfr",
  });
  return [await overviewTfr(data, options), { ...view, picks: afterPicking(data, options) }];
}

/** The picks for data that have been picked already. Names and types still hold, but positions have moved. */
export function afterPicking(
  { chNames }: Pick<Series, "chNames">,
  { picks }: Request["options"],
): typeof picks {
  const isByName = picks === undefined || [picks].flat().every((pick) => typeof pick === "string");
  return isByName ? picks : chNames;
}

/** A spectrum as it is or from the data, and the channels to show. */
export async function spectrumView(
  value: Series | Spectrum,
  { options }: Request,
): Promise<[Spectrum, Pick<Request["options"], "picks" | "fmin" | "fmax">]> {
  const { events, picks, fmin, fmax } = options;
  if (value.type !== "spectrum") {
    const isCut = value.type === "epochs" || (value.type === "raw" && events !== undefined);
    const data = isCut ? await shownEpochs(value, options) : toUncut(value, options);
    const spectrum = await overviewSpectrum(data, options);
    reportPooling("The figure", spectrum.trials, options);
    return [spectrum, { picks: afterPicking(spectrum, options), fmin, fmax }];
  }
  refuseEpoching(options, ["events", "picks"], "with a spectrum");
  const chosen = events === undefined ? value : value.select(tagsOf(events));
  reportPooling("The figure", chosen.trials, options);
  return [chosen, { picks, fmin, fmax }];
}
