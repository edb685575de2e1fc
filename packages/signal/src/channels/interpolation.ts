import {
  channelPosition,
  EpochalError,
  type Epochs,
  type Evoked,
  type Info,
  type NoticeOptions,
  type Raw,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { counted, quoteList } from "@epochal/core-spec/plugin";
import { changedChannels } from "../rows/rows.js";
import { mixedSource } from "./mixing.js";
import { type Spline, type SplineOptions, sphericalSpline, splineWeights } from "./spherical-spline.js";

/** Fewer electrodes than this say nothing about the shape of the field. */
export const FEWEST_KNOTS = 3;

interface InterpolationOptions extends SplineOptions, NoticeOptions {
  /** Channels that are neither interpolated nor used for it. */
  readonly exclude?: readonly string[];
}

const INTERPOLATED: Declared<InterpolationOptions> = {
  of: "interpolated",
  keys: { origin: true, exclude: true },
};
const EEG_SPLINE: Declared<InterpolationOptions> = { ...INTERPOLATED, of: "eegSpline" };

const GIVE_POSITIONS = { goal: "give the electrodes positions", call: "setMontage" };

/** The spline over the EEG channels but the excluded ones, checked to be able to give the `missing` ones. */
export function eegSpline(info: Info, missing: readonly number[], options: InterpolationOptions): Spline {
  const { exclude: excluded = [], origin, onNotice } = takeOptions(options, EEG_SPLINE);
  const nameOf = (channel: number): string => info.channels[channel].name;
  const eeg = [...changedChannels(info, undefined, ["eeg"])].filter((i) => !excluded.includes(nameOf(i)));
  const unplaced = eeg.filter((channel) => !channelPosition(info.channels[channel]));
  if (eeg.length > 0 && unplaced.length === eeg.length) {
    const problem = "Interpolation needs the positions of the electrodes, and the data have none.";
    throw new EpochalError("no-positions", problem, { remedies: [GIVE_POSITIONS] });
  }
  const lost = unplaced.filter((channel) => missing.includes(channel)).map(nameOf);
  if (lost.length > 0) {
    const problem = `A channel without a position cannot be interpolated: ${quoteList(lost)}.`;
    throw new EpochalError("missing-position", problem, {
      facts: { channels: lost },
      remedies: [GIVE_POSITIONS],
    });
  }
  const good = eeg.length - unplaced.length - missing.length;
  if (good < FEWEST_KNOTS) {
    const problem = `Interpolation needs at least ${FEWEST_KNOTS} good EEG channels with positions, and the data have ${good || "none"}.`;
    throw new EpochalError("no-channels", problem);
  }
  if (unplaced.length > 0) {
    const channels = unplaced.map(nameOf);
    const message = `The interpolation does not use ${counted(channels.length, "channel")} without a position: ${quoteList(channels)}.`;
    onNotice({ code: "missing-position", message, facts: { channels } });
  }
  return sphericalSpline(info, eeg, origin);
}

/** With the bad EEG channels interpolated and no longer marked as bad. Other bad data channels get a notice. */
export function interpolated<Value extends Raw | Epochs | Evoked>(
  value: Value,
  options: InterpolationOptions,
): Value {
  options = takeOptions(options, INTERPOLATED);
  const { info, source } = value;
  const { exclude: excluded = [], onNotice } = options;
  const bad = [...changedChannels(info, undefined, ["data"])].filter((channel) => {
    const { name } = info.channels[channel];
    return info.bads.includes(name) && !excluded.includes(name);
  });
  const missing = bad.filter((channel) => info.channels[channel].type === "eeg");
  const others = bad.filter((channel) => !missing.includes(channel)).map((i) => info.channels[i].name);
  if (others.length > 0) {
    const message = `Only EEG is interpolated, and not MEG or other types. These stay bad: ${quoteList(others)}.`;
    onNotice?.({ code: "not-interpolated", message, facts: { channels: others } });
  }
  if (missing.length === 0) return value;

  const weights = splineWeights(eegSpline(info, missing, options), missing);
  const terms = missing.map((channel, i) => ({ from: weights[i], to: new Map([[channel, -1]]) }));
  const bads = info.bads.filter((name) => !missing.includes(info.indexOf(name)));
  // A bad channel may hold NaN, so it is cleared, and not taken out by subtraction.
  return value.with({ info: info.with({ bads }), data: mixedSource(source, terms, missing) }) as Value;
}
