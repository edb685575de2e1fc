import {
  type Annotation,
  type AnnotationInit,
  Annotations,
  expectValue,
  type NoticeOptions,
  type Range,
  Rational,
  Raw,
  sampleToTime,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument } from "@epochal/core-spec/plugin";
import { EYE_SKIP, isEyeEvent } from "../events/eye-event.js";
import { trackerInfo } from "../gaze/tracker-info.js";
import { type ClockLine, type Clocks, toEegTime } from "./clock-fit.js";
import { resampleOnto } from "./resample.js";

export interface AddEyeDataOptions extends NoticeOptions {
  /**
   * Whether the tracker's messages, buttons and inputs come along too. The default is false, since they often
   * repeat the EEG's own markers, and would then give each epoch twice.
   */
  readonly messages?: boolean;
}

/** A line with the samples of the EEG for which it holds. Their times are given where they are not the recording's ends. */
interface Part extends ClockLine {
  readonly samples: Range;
  readonly from: Rational | undefined;
  readonly to: Rational | undefined;
}

const ADD_EYE_DATA: Declared<AddEyeDataOptions> = { of: "addEyeData", keys: { messages: true } };

const toMicroseconds = (seconds: number): Rational => Rational.of(Math.round(seconds * 1e6), 1e6);

/** The tracker's annotations that belong to one part, on the EEG's clock. Its bad spans concern only its own channels. */
function movedItems(eye: Raw, part: Part, messages: boolean): AnnotationInit[] {
  const move = (time: Rational): Rational => toMicroseconds(toEegTime(part, time.toNumber()));
  const channelsOf = (item: Annotation): readonly string[] => {
    if (item.isBad) return item.chNames.length > 0 ? item.chNames : eye.chNames;
    // Tied to the eye channels, a fixation would go when the EEG channels are picked.
    return isEyeEvent(item) ? [] : item.chNames;
  };
  return eye.annotations.items.flatMap((item) => {
    if (!(messages || item.isBad || isEyeEvent(item))) return [];
    const [start, end] = [move(item.onset), move(item.end)];
    const isBegun = part.from !== undefined && start.lt(part.from);
    // A fixation that began in a pause must not seem to begin at its end.
    if ((part.to && start.ge(part.to)) || (isBegun && !(item.isBad && end.gt(part.from ?? 0)))) return [];
    const onset = Rational.max(start, part.from ?? start);
    return {
      ...item,
      ...(isBegun && { id: undefined }),
      onset,
      duration: item.duration && Rational.min(end, part.to ?? end).sub(onset),
      description: /^bad_acq_skip$/i.test(item.description) ? EYE_SKIP : item.description,
      chNames: channelsOf(item),
    };
  });
}

/** The spans of the EEG that the tracker's recording does not reach. */
function skipsOf(eye: Raw, eeg: Raw, parts: readonly Part[]): AnnotationInit[] {
  const covered = parts
    .map((part) => [
      Rational.max(toMicroseconds(toEegTime(part, 0)), part.from ?? 0),
      Rational.min(toMicroseconds(toEegTime(part, eye.duration.toNumber())), part.to ?? eeg.duration),
    ])
    .filter(([onset, end]) => end.gt(onset));
  return [Rational.ZERO, ...covered.map(([, end]) => end)]
    .map((onset, i) => ({ onset, duration: (covered[i]?.[0] ?? eeg.duration).sub(onset) }))
    .filter(({ duration }) => duration.sign > 0)
    .map((span) => ({ ...span, description: EYE_SKIP, chNames: eye.chNames }));
}

function partsOn({ sfreq, nTimes }: Raw, alignment: Clocks): Part[] {
  const sampleAt = (seconds: number): number =>
    Math.max(0, Math.min(nTimes, Math.round(seconds * sfreq.toNumber())));
  const given = alignment.parts?.length ? alignment.parts : [{ ...alignment, start: 0, stop: Infinity }];
  return given.map(({ start, stop, ...own }) => {
    const samples = { start: sampleAt(start), stop: sampleAt(stop) };
    // A program may have corrected the offset of the whole.
    const offset = own.offset - given[0].offset + alignment.offset;
    return {
      ...{ offset, drift: alignment.drift, samples },
      from: samples.start > 0 ? sampleToTime(samples.start, sfreq) : undefined,
      to: samples.stop < nTimes ? sampleToTime(samples.stop, sfreq) : undefined,
    };
  });
}

/**
 * An EEG recording with the tracker's channels, resampled onto its samples, and with the eye events. The EEG
 * itself is untouched. Where the tracker was not recording, or no part of the alignment holds, its channels are NaN under `BAD_eye_skip`.
 */
export function addEyeData(eeg: Raw, eye: Raw, alignment: Clocks, options: AddEyeDataOptions = {}): Raw {
  options = takeOptions(options, ADD_EYE_DATA);
  const { messages = false, onNotice } = options;
  const [eegRate, eyeRate] = [eeg, eye].map((raw) => expectValue(raw, "raw").sfreq.toNumber());
  if (!(Number.isFinite(alignment?.offset) && Math.abs(alignment.drift) < 0.5)) {
    throw badArgument(
      "An alignment has an offset in seconds and a drift, as alignToEeg gives them.",
      "alignment",
    );
  }
  const pace = eyeRate / (1 + alignment.drift);
  // These are on the tracker's clock, and would be wrong on the EEG's.
  const {
    outside: _outside,
    first_stamp_ms: _stamp,
    blocks: _blocks,
    ...eyetracking
  } = trackerInfo(eye.info);
  const { measDate, sfreq } = eeg.info;
  const parts = partsOn(eeg, alignment);
  const maps = parts.map(({ samples, offset }) => ({ samples, first: -offset * pace, step: pace / eegRate }));
  const { hedVersion, hedDefinitions } = eye.annotations.header;
  const items = [...parts.flatMap((part) => movedItems(eye, part, messages)), ...skipsOf(eye, eeg, parts)];
  const channels = new Raw({
    info: eye.info.with({ sfreq, measDate, lowpass: undefined, foreign: { eyetracking } }),
    data: resampleOnto(eye, maps, eeg.nTimes),
    firstSample: eeg.firstSample,
    annotations: new Annotations({ hedVersion, hedDefinitions, items }),
    onMissing: "keep",
    onNotice,
  });
  return eeg.addChannels(channels);
}
