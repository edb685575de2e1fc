// The data that measures and regression work on: trials of any kind with their metadata, or averages.
import {
  type AnyTFR,
  type Epochs,
  type Evoked,
  KIND_NAMES,
  type Raw,
  type Spectrum,
} from "@epochal/core-spec";
import { where } from "@epochal/signal";
import { refuse } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";
import { tagsOf, toEpochs } from "./epochs.js";
import { type EpochingOptions, refuseEpoching } from "./options.js";
import { toUncut } from "./uncut.js";

type Options = Job<EpochingOptions>;

/** The chosen trials, channels and times of a TFR or a spectrum. The other steps come before such a transform. */
function partOf(whole: AnyTFR | Spectrum, options: Options): AnyTFR | Spectrum {
  const { events, tmin, tmax, picks } = options;
  const situation = `with ${KIND_NAMES[whole.type]}`;
  refuseEpoching(
    options,
    ["events", "where", "picks", ...("tmin" in whole ? (["tmin", "tmax"] as const) : [])],
    situation,
  );
  let value = picks === undefined ? whole : whole.pick(picks);
  if (value.type !== "spectrum") value = value.crop({ ...taskOf(options), tmin, tmax });
  if (!("trials" in value && value.trials)) {
    refuse(options, ["events", "where"], situation);
    return value;
  }
  if (events !== undefined) value = value.select(tagsOf(events));
  return options.where === undefined ? value : value.select(where(options.where));
}

/** A recording is cut into epochs. Other data get those of the steps that apply to them. */
export async function toAnalysed(
  value: Raw | Epochs | Evoked | AnyTFR | Spectrum,
  options: Options,
): Promise<Epochs | Evoked | AnyTFR | Spectrum> {
  if (value.type === "raw" || value.type === "epochs") return toEpochs(value, options);
  return value.type === "evoked" ? toUncut(value, options) : partOf(value, options);
}
