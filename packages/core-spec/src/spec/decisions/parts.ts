import type { Annotations } from "../annotations/annotations.js";
import type { DataSource } from "../arrays/source.js";
import type { Trials } from "../events/trials.js";
import type { Info } from "../info/info.js";
import { Rational } from "../time/rational.js";
import { timeToSample } from "../time/samples.js";
import type { JsonObject } from "../values/json.js";

interface Extensible {
  /** Wire fields from a later version of the specification, kept as they came. */
  readonly unknownFields?: JsonObject;
}

/** The outline of half a second of signal, by which a recording is known again. */
export interface Probe extends Extensible {
  /** Seconds from the first sample. */
  readonly onset: Rational;
  /** The signal is the first channel, less the second if there is one. */
  readonly chNames: readonly string[];
  /** For each step of 1/32 s, `1` if the signal's mean is above that of the step before, and else `0`. */
  readonly rises: string;
}

/** The recording that decisions are about. */
export interface ReviewedRecording extends Extensible {
  /** The name of the file that was reviewed. It is only for messages. */
  readonly name: string | null;
  /** The rate that samples count at, and the number of the first. */
  readonly sfreq: Rational;
  readonly firstSample: number;
  /** Seconds. It is unknown when epochs were reviewed. */
  readonly duration: Rational | null;
  readonly measDate: string | null;
  readonly chNames: readonly string[];
  /** The onsets of some of its events, in seconds from the first sample. */
  readonly landmarks: readonly Rational[];
  readonly probes: readonly Probe[];
}

/** An epoch, named by its event. */
export interface RejectedEpoch extends Extensible {
  /** Counted from the start of the acquisition, as an event's is. */
  readonly sample: number;
  /** The description of the event's annotation, or else the name of its code. */
  readonly label: string;
}

/** The components to remove, and the decomposition that they are of. */
export interface ComponentChoice extends Extensible {
  /** Its `ICA.fingerprint()`. */
  readonly decomposition: string;
  /** The path of its file, from the folder of the decisions. */
  readonly file: string | null;
  /** Counted from 0. They replace the decomposition's own `exclude`. */
  readonly exclude: readonly number[];
  /** The components that were decided on, and not just left as proposed. */
  readonly reviewed: readonly number[];
}

/** What decisions need of a container. Every kind of container is one. */
export interface Reviewable {
  readonly type: string;
  readonly info: Info;
  readonly source: DataSource;
  readonly annotations?: Annotations;
  readonly trials?: Trials | null;
  readonly tmin?: Rational;
}

export type Clock = Pick<ReviewedRecording, "sfreq" | "firstSample" | "duration" | "measDate">;

/** The clock of the recording that a container is, or came from. */
export function clockOf({ type, info, source, annotations, trials }: Reviewable): Clock {
  const sfreq = trials?.events.sfreq ?? info.sfreq;
  return {
    sfreq,
    firstSample: timeToSample(annotations?.offset ?? 0, sfreq),
    duration: type === "raw" ? Rational.of(source.shape[1]).div(sfreq) : null,
    measDate: info.measDate,
  };
}
