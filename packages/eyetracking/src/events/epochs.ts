import {
  EpochalError,
  type Epochs,
  expectValue,
  Rational,
  type RationalLike,
  sampleToTime,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, quote } from "@epochal/core-spec/plugin";
import { type EyeOptions, isEyeEvent, saccadesOf } from "./eye-event.js";
import { incomingColumns } from "./table.js";

/** An epoch's event on the clock of the annotations. */
function eventTime({ events, sfreq, annotations }: Epochs, sample: number): Rational {
  return sampleToTime(sample, events.sfreq ?? sfreq).sub(annotations.offset ?? 0);
}

/**
 * Fixation-locked epochs with their incoming saccade in the metadata: `saccade_amplitude_deg`,
 * `saccade_angle_deg`, `saccade_duration` and so on. They are null for a fixation that has none.
 */
export function addIncomingSaccades(epochs: Epochs): Epochs {
  const { metadata, annotations, events, sfreq, length } = expectValue(epochs, "epochs");
  const period = sampleToTime(1, events.sfreq ?? sfreq);
  const eyes = metadata?.has("eye") ? metadata.column("eye") : [];
  // By time and eye, not by the id in the metadata, since ids change when sets of epochs are joined.
  const fixations = events.items.map(({ sample }, i) => {
    const zero = eventTime(epochs, sample);
    return annotations
      .overlapping(zero.sub(period), zero.add(period))
      .filter(
        (item) =>
          item.description === "fixation" && isEyeEvent(item) && item.onset.sub(zero).abs().lt(period),
      )
      .find(({ extras }) => !eyes[i] || extras.eye === eyes[i]);
  });
  if (length > 0 && !fixations.some(Boolean)) {
    throw new EpochalError(
      "no-eye-events",
      'No epoch is locked to a fixation. Make them with the events "fixation".',
    );
  }
  const incoming = incomingColumns(
    annotations,
    fixations.map((fixation) => fixation ?? { extras: {} }),
  );
  return epochs.setMetadata(metadata?.withColumns(incoming) ?? incoming);
}

export interface DropSaccadeEpochsOptions extends EyeOptions {
  /** Degrees. An epoch goes when a larger saccade meets it, or one whose amplitude is not known. */
  readonly maxAmplitude: number;
  /** The part of each epoch that counts, in seconds from its event. The default is all of it. */
  readonly tmin?: RationalLike;
  readonly tmax?: RationalLike;
}

const DROP_SACCADE_EPOCHS: Declared<DropSaccadeEpochsOptions> = {
  of: "dropSaccadeEpochs",
  keys: { maxAmplitude: true, tmin: true, tmax: true, eye: true },
};

/** Without the epochs in which the eyes moved too far. The drop log gets `SACCADE`. */
export function dropSaccadeEpochs(epochs: Epochs, options: DropSaccadeEpochsOptions): Epochs {
  options = takeOptions(options, DROP_SACCADE_EPOCHS);
  const { annotations } = expectValue(epochs, "epochs");
  const { maxAmplitude, tmin = epochs.tmin, tmax = epochs.timeAt(epochs.nTimes) } = options;
  if (!(maxAmplitude >= 0))
    throw badArgument(`This is a number of degrees, not ${quote(maxAmplitude)}.`, "maxAmplitude");
  if (Rational.from(tmin).gt(tmax))
    throw badArgument(`The start (${tmin} s) is after the end (${tmax} s).`, "tmin");
  if (!annotations.items.some(isEyeEvent)) {
    throw new EpochalError("no-eye-events", "The epochs have no eye events.", {
      remedies: [
        {
          goal: "add them to the recording first",
          call: "addEyeData",
          step: "call addEyeData or setEyeEvents",
        },
      ],
    });
  }
  const large = annotations.with({
    items: saccadesOf(annotations, options).filter(
      ({ extras }) => (extras.amplitude_deg ?? Infinity) > maxAmplitude,
    ),
  });
  return epochs.drop(({ sample }) => {
    const zero = eventTime(epochs, sample);
    return large.overlapping(zero.add(tmin), zero.add(tmax)).length > 0;
  }, "SACCADE");
}
