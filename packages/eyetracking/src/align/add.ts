import {
  type Annotation,
  type AnnotationInit,
  Annotations,
  expectValue,
  type NoticeOptions,
  Rational,
  Raw,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument } from "@epochal/core-spec/plugin";
import { EYE_SKIP, isEyeEvent } from "../events/eye-event.js";
import { trackerInfo } from "../gaze/tracker-info.js";
import { type ClockLine, toEegTime } from "./clock-fit.js";
import { resampleOnto } from "./resample.js";

export interface AddEyeDataOptions extends NoticeOptions {
  /**
   * Whether the tracker's messages, buttons and inputs come along too. The default is false, since they often
   * repeat the EEG's own markers, and would then give each epoch twice.
   */
  readonly messages?: boolean;
}

const ADD_EYE_DATA: Declared<AddEyeDataOptions> = { of: "addEyeData", keys: { messages: true } };

/** The tracker's annotations on the EEG's clock, to the microsecond. Its bad spans concern only its own channels. */
function movedAnnotations(eye: Raw, eeg: Raw, line: ClockLine, messages: boolean): Annotations {
  const move = (time: Rational): Rational =>
    Rational.of(Math.round(toEegTime(line, time.toNumber()) * 1e6), 1e6);
  const isWanted = (item: Annotation): boolean => messages || item.isBad || isEyeEvent(item);
  const channelsOf = (item: Annotation): readonly string[] => {
    if (item.isBad) return item.chNames.length > 0 ? item.chNames : eye.chNames;
    // Tied to the eye channels, a fixation would go when the EEG channels are picked.
    return isEyeEvent(item) ? [] : item.chNames;
  };
  const items = eye.annotations.items.filter(isWanted).map(
    (item): AnnotationInit => ({
      ...item,
      onset: move(item.onset),
      duration: item.duration && move(item.end).sub(move(item.onset)),
      description: /^bad_acq_skip$/i.test(item.description) ? EYE_SKIP : item.description,
      chNames: channelsOf(item),
    }),
  );
  const uncovered = [
    [Rational.ZERO, Rational.min(move(Rational.ZERO), eeg.duration)],
    [Rational.max(move(eye.duration), 0), eeg.duration],
  ].filter(([onset, end]) => end.gt(onset));
  const skips = uncovered.map(([onset, end]) => ({
    onset,
    duration: end.sub(onset),
    description: EYE_SKIP,
    chNames: eye.chNames,
  }));
  const { hedVersion, hedDefinitions } = eye.annotations.header;
  return new Annotations({ hedVersion, hedDefinitions, items: [...items, ...skips] });
}

/**
 * An EEG recording with the tracker's channels, resampled onto its samples, and with the eye events. The EEG
 * itself is untouched. Where the tracker was not recording, its channels are NaN under `BAD_eye_skip`.
 */
export function addEyeData(eeg: Raw, eye: Raw, alignment: ClockLine, options: AddEyeDataOptions = {}): Raw {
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
  const channels = new Raw({
    info: eye.info.with({ sfreq, measDate, lowpass: undefined, foreign: { eyetracking } }),
    data: resampleOnto(eye, { first: -alignment.offset * pace, step: pace / eegRate }, eeg.nTimes),
    firstSample: eeg.firstSample,
    annotations: movedAnnotations(eye, eeg, alignment, messages),
    onMissing: "keep",
    onNotice,
  });
  return eeg.addChannels(channels);
}
