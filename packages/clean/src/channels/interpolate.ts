import {
  EpochalError,
  type Epochs,
  type Evoked,
  expectValue,
  type NoticeOptions,
  type Raw,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { interpolated, type SplineOptions } from "@epochal/signal/kernel";

export interface InterpolateBadsOptions extends SplineOptions, NoticeOptions {
  /** Takes the interpolated channels off the list of bad ones. The default is true. */
  readonly resetBads?: boolean;
  /** Channels that are neither interpolated nor used for it. */
  readonly exclude?: readonly string[];
}

const INTERPOLATE_BADS: Declared<InterpolateBadsOptions> = {
  of: "interpolateBads",
  keys: { origin: true, resetBads: true, exclude: true },
  mne: {
    method: { same: ["spline", { eeg: "spline" }], note: "Only EEG is interpolated, by spherical splines." },
    mode: { same: ["accurate", "fast"], note: "It concerns MEG, which is not interpolated." },
    onBadPosition: { same: ["raise"], note: "A bad channel without a position is an error." },
  },
};

/**
 * With each bad EEG channel replaced by a spherical spline through the good ones, lazily. Bad channels of other
 * types stay bad, with a notice. MEG is not interpolated.
 */
export function interpolateBads<Value extends Raw | Epochs | Evoked>(
  value: Value,
  options: InterpolateBadsOptions = {},
): Value {
  options = takeOptions(options, INTERPOLATE_BADS);
  const { info } = expectValue(value, "raw", "epochs", "evoked");
  const exclude = [options.exclude ?? []].flat();
  if (exclude.length > 0) info.pickIndices(exclude);
  if (info.hasChannelType("meg") && !info.hasChannelType("eeg")) {
    const problem =
      "Only EEG is interpolated, and these data are MEG. Leave its bad channels marked, or interpolate them in MNE.";
    throw new EpochalError("unsupported", problem);
  }
  const result = interpolated(value, { ...options, exclude });
  return options.resetBads === false ? (result.setBads(info.bads) as Value) : result;
}
