// What every job takes about its input.
import type { Decisions, Input, Montage, RationalLike, Value } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import type {
  CleanPupilOptions,
  DetectEyeEventsOptions,
  InterpolateBlinksOptions,
  Screen,
} from "@epochal/eyetracking";
import type { ReadAnnotationsOptions } from "@epochal/io-text";
import type { FormatChoice } from "../formats/all.js";
import type { OwnOptions } from "../formats/own-options.js";
import type { JobOptions } from "../options/steps.js";

/** A file of any format (a path, a URL, a `Blob` or bytes), or the value or values that it would give. */
export type Source = Input | Value | readonly Value[];

/** How a job opens its input, and what it adds to it. */
export interface InputOptions extends FormatChoice, JobOptions {
  /**
   * The options of the file's reader, such as `channelsAt` for EDF or `columns` for a table of gaze. `label`,
   * `onsetUnit`, `durationUnit`, `encoding` and `decimal` also hold for BIDS tables, `annotations` and `montage`.
   */
  readonly readOptions?: OwnOptions;
  /** The rate in hertz of a file that states none: an event list, a marker file or a table of gaze. */
  readonly sfreq?: RationalLike;
  /** The trigger channels of a recording. They get the type `stim`, and events are found on them alone. */
  readonly stimChannel?: string | readonly string[];
  /** In a file of several averages, the one with this comment. */
  readonly condition?: string;
  /** Reads the events, channels and electrodes tables of a recording with a BIDS name. The default is true. */
  readonly bids?: boolean;
  /** Annotations, or a file or recording that has them, in place of the recording's own. */
  readonly annotations?: Source;
  /** Counts those from the first sample, whatever date they state. */
  readonly ignoreDates?: boolean;
  /** Electrode positions: `"10-20"`, `"10-10"`, `"10-05"`, a file or a montage. */
  readonly montage?: Input | Montage;
  /** Channels to mark as bad, beside those of the file. `"auto"`, alone or among them, finds more with `findBadChannels`. */
  readonly bads?: string | readonly string[];
  /**
   * A reviewer's decisions, or their file, as the viewer saves it. Of a list, each input takes those of its own
   * recording. By default a notice tells of such a file beside the input; null does without it.
   */
  readonly decisions?: Input | Decisions | readonly (Input | Decisions)[] | null;
  /**
   * Takes what is whole in a file that is cut or damaged, with a notice. The default is false in the jobs that
   * compute a result, so that a batch does not rest on half a recording, and true in those that show or convert.
   */
  readonly allowDamaged?: boolean;
  /** Says that the input holds gaze, so that a plain table is not taken for events. `screen` and `detect` say so too. */
  readonly gaze?: boolean;
  /** The screen that was looked at. */
  readonly screen?: Screen;
  /** Finds saccades, fixations and blinks in the samples, in place of the file's own. */
  readonly detect?: boolean | DetectEyeEventsOptions;
  /** Takes the spikes out of the pupil channels, and fills their short gaps. */
  readonly cleanPupil?: boolean | CleanPupilOptions;
  /** After that, draws a line in the pupil size across each blink. */
  readonly interpolateBlinks?: boolean | InterpolateBlinksOptions;
}

export const INPUT: Keys<InputOptions> = {
  plugins: true,
  readOptions: true,
  sfreq: true,
  stimChannel: true,
  condition: true,
  bids: true,
  annotations: true,
  ignoreDates: true,
  montage: true,
  bads: true,
  decisions: "nullable",
  allowDamaged: true,
  gaze: true,
  screen: true,
  detect: true,
  cleanPupil: true,
  interpolateBlinks: true,
};

/** The reader's options that hold for every text file of a job. */
export const TEXT_KEYS = ["label", "onsetUnit", "durationUnit", "encoding", "decimal"] as const;

export function textOptionsOf({
  readOptions,
}: InputOptions): Pick<ReadAnnotationsOptions, (typeof TEXT_KEYS)[number]> {
  const { label, onsetUnit, durationUnit, encoding, decimal } = (readOptions ?? {}) as ReadAnnotationsOptions;
  return { label, onsetUnit, durationUnit, encoding, decimal };
}

/** The default of the jobs that compute a result. */
export function wholeOnly<Options extends InputOptions>(options: Options): Options {
  return { ...options, allowDamaged: options.allowDamaged ?? false };
}
