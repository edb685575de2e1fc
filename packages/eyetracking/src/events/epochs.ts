import {
  badArgument,
  EpochalError,
  type Epochs,
  expectValue,
  quote,
  Rational,
  type RationalLike,
  sampleToTime,
} from "@epochal/core-spec";
import { type EyeOptions, isEyeEvent, saccadesOf } from "./eye-event.js";
import { incomingColumns } from "./table.js";

/**
 * Fixation-locked epochs with their incoming saccade in the metadata: `saccade_amplitude_deg`,
 * `saccade_angle_deg`, `saccade_duration` and so on. They are null for a fixation that has none.
 */
export function addIncomingSaccades(epochs: Epochs): Epochs {
  const { metadata, annotations, length } = expectValue(epochs, "epochs");
  if (length === 0) return epochs;
  if (!metadata?.has("saccade_ref")) {
    throw new EpochalError(
      "no-eye-events",
      'The metadata has no column "saccade_ref". Make the epochs from fixations that were read, detected or measured.',
    );
  }
  const fixations = metadata.column("saccade_ref").map((id) => ({ extras: { saccade_ref: id } }));
  return epochs.setMetadata(metadata.withColumns(incomingColumns(annotations, fixations)));
}

export interface SaccadeRejectionOptions extends EyeOptions {
  /** Degrees. An epoch goes when a larger saccade meets it, or one whose amplitude is not known. */
  readonly maxAmplitude: number;
  /** The part of each epoch that counts, in seconds from its event. The default is all of it. */
  readonly tmin?: RationalLike;
  readonly tmax?: RationalLike;
}

/** Without the epochs in which the eyes moved too far. The drop log gets `SACCADE`. */
export function dropSaccadeEpochs(epochs: Epochs, options: SaccadeRejectionOptions): Epochs {
  const { annotations, events, sfreq } = expectValue(epochs, "epochs");
  const { maxAmplitude, tmin = epochs.tmin, tmax = epochs.timeAt(epochs.nTimes) } = options;
  if (!(maxAmplitude >= 0))
    throw badArgument(`This is a number of degrees, not ${quote(maxAmplitude)}.`, "maxAmplitude");
  if (Rational.from(tmin).gt(tmax)) throw badArgument(`tmin (${tmin} s) is after tmax (${tmax} s).`);
  if (!annotations.items.some(isEyeEvent)) {
    throw new EpochalError(
      "no-eye-events",
      "The epochs have no eye events. Add them to the recording first, and keep the eye channels among the picks, since the events belong to those.",
    );
  }
  const large = annotations.with({
    items: saccadesOf(annotations, options).filter(
      ({ extras }) => (extras.amplitude_deg ?? Infinity) > maxAmplitude,
    ),
  });
  return epochs.drop(({ sample }) => {
    const zero = sampleToTime(sample, events.sfreq ?? sfreq).sub(annotations.offset ?? 0);
    return large.overlapping(zero.add(tmin), zero.add(tmax)).length > 0;
  }, "SACCADE");
}
