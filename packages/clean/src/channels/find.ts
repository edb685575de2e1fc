import {
  type ChannelType,
  EpochalError,
  type Epochs,
  expectValue,
  type Info,
  type Picks,
  type Raw,
  type TaskOptions,
} from "@epochal/core-spec";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, median, quote } from "@epochal/core-spec/plugin";
import { sphericalSpline } from "@epochal/signal/kernel";
import { checkPositive, goodChannels } from "../arguments.js";
import { robustDeviation } from "../robust.js";
import { FEWEST_PEERS, measureWindow, NOISE_EDGE, type WindowMeasures } from "./measures.js";
import { unpredicted } from "./prediction.js";
import { readWindows } from "./windows.js";

/** A channel that was found to be bad, with the first test that it failed. */
export interface BadChannel {
  readonly name: string;
  readonly reason: "missing" | "flat" | "amplitude" | "noisy" | "uncorrelated" | "unpredicted";
  /** For `amplitude` and `noisy`, a robust z score among the channels of its type. Otherwise the share of windows that failed. */
  readonly score: number;
  /** The score above which a channel is bad. */
  readonly limit: number;
  /** The reason and the score in words: `flat in 100% of the windows`. */
  readonly explanation: string;
}

export interface FindBadChannelsOptions extends TaskOptions {
  /** The default is the data channels. Those that are marked as bad already take no part. */
  readonly picks?: Picks;
  /** The limit for the robust z scores of amplitude and noise. The default is 5. */
  readonly threshold?: number;
  /** The share of windows in which a good channel may fail one of the other tests. The default is 0.25. */
  readonly maxShare?: number;
}

const FIND_BAD_CHANNELS: Declared<FindBadChannelsOptions> = {
  of: "findBadChannels",
  keys: { picks: true, threshold: true, maxShare: true },
};

/** PREP's limit for a channel's best correlation with another. */
const LEAST_CORRELATION = 0.4;
/** The least spread between channels, as a share of their median. Where all are alike, a small difference is no fault. */
const LEAST_SPREAD = 0.4;

const WORDS: Record<BadChannel["reason"], string> = {
  missing: "samples missing",
  flat: "flat",
  amplitude: "far larger than the others",
  noisy: `noisy above ${NOISE_EDGE} Hz`,
  uncorrelated: "unlike every other channel",
  unpredicted: "not predicted by its neighbours",
};

type Limits = Required<Pick<FindBadChannelsOptions, "threshold" | "maxShare">> & TaskOptions;

function zScores(values: readonly number[]): number[] {
  const middle = median(values);
  const spread = Math.max(robustDeviation(values), LEAST_SPREAD * middle);
  return values.map((value) => (value - middle) / spread);
}

/** The bad ones among the channels of one type. */
function judge(
  info: Info,
  channels: readonly number[],
  all: readonly WindowMeasures[],
  options: Limits,
): BadChannel[] {
  const { threshold, maxShare, onNotice } = options;
  const { type } = info.channels[channels[0]];
  // A window in which no channel has a signal is a gap in the recording, and nobody's fault.
  const withSignal = all.filter(({ states }) => states.includes("live"));
  const windows = withSignal.length > 0 ? withSignal : all;
  const found = new Map<number, BadChannel>();
  const test = (reason: BadChannel["reason"], scores: readonly number[]): void => {
    const isZ = reason === "amplitude" || reason === "noisy";
    const limit = isZ ? threshold : maxShare;
    for (const [i, score] of scores.entries()) {
      if (found.has(i) || !(score > limit)) continue;
      const amount = isZ ? `with z = ${score.toFixed(1)}` : `in ${Math.round(100 * score)}% of the windows`;
      const explanation = `${WORDS[reason]} ${amount}`;
      found.set(i, { name: info.channels[channels[i]].name, reason, score, limit, explanation });
    }
  };
  const shares = (fails: (window: WindowMeasures, i: number) => boolean): number[] =>
    channels.map((_, i) => windows.filter((window) => fails(window, i)).length / windows.length);
  const medians = (measure: "amplitude" | "noise"): number[] =>
    channels.map((_, i) => (found.has(i) ? Number.NaN : median(windows.map((window) => window[measure][i]))));
  const skip = (problem: string, ...remedies: Parameters<typeof advised>[1][]): void =>
    onNotice?.({ code: "test-skipped", ...advised(problem, ...remedies), facts: { type } });

  for (const state of ["missing", "flat"] as const)
    test(
      state,
      shares(({ states }, i) => states[i] === state),
    );
  if (channels.length - found.size < FEWEST_PEERS) {
    if (found.size < channels.length)
      skip(`The ${type} channels are too few to compare, so only flat and missing ones were looked for.`);
    return [...found.values()];
  }
  test("amplitude", zScores(medians("amplitude")));
  if (Math.min(info.lowpass, info.sfreq.toNumber() / 2) > 1.25 * NOISE_EDGE)
    test("noisy", zScores(medians("noise")));
  const alone = shares(({ correlation }, i) => correlation[i] < LEAST_CORRELATION);
  // Where even the usual channel is often unlike the others, as with few or deep electrodes, that is no sign of a fault.
  if (median(alone) <= maxShare / 10) test("uncorrelated", alone);
  else skip(`The ${type} channels have little in common, so none was judged by its likeness to the others.`);
  if (type !== "eeg") return [...found.values()];

  const spline = sphericalSpline(
    info,
    channels.filter((_, i) => !found.has(i)),
  );
  const rows = spline.channels.map((channel) => channels.indexOf(channel));
  const failed = unpredicted(
    spline,
    windows.map(({ signal }) => rows.map((row) => signal[row])),
    maxShare,
  );
  if (failed)
    test(
      "unpredicted",
      channels.map((channel) => failed.get(channel) ?? 0),
    );
  else if (rows.length > 0) skip("Too few electrodes have positions to compare each with its neighbours.");
  else
    skip("The electrodes have no positions, so none was compared with its neighbours.", {
      goal: "give them positions",
      call: "setMontage",
    });
  return [...found.values()];
}

/**
 * The channels that are missing, flat, too large, noisy, or unlike the others, in the data's order. Each type is
 * judged apart, by robust statistics over windows of 2 s outside bad spans, after the PREP pipeline (Bigdely-Shamlo
 * et al. 2015). It changes nothing: give the names to `setBads`. Call it before a low-pass, which hides noise.
 */
export async function findBadChannels(
  value: Raw | Epochs,
  options: FindBadChannelsOptions = {},
): Promise<BadChannel[]> {
  options = takeOptions(options, FIND_BAD_CHANNELS);
  const { info, sfreq } = expectValue(value, "raw", "epochs");
  const { picks, threshold = 5, maxShare = 0.25 } = options;
  checkPositive({ threshold });
  if (!(maxShare >= 0 && maxShare < 1))
    throw badArgument(`A share is from 0 to below 1, not ${quote(maxShare)}.`, "maxShare");
  const channels = goodChannels(info, picks).filter((i) => !info.bads.includes(info.channels[i].name));
  const typeOf = (channel: number): ChannelType => info.channels[channel].type;
  const groups = [...new Set(channels.map(typeOf))].map((type) => ({
    type,
    members: channels.filter((channel) => typeOf(channel) === type),
    windows: [] as WindowMeasures[],
  }));
  for await (const rows of readWindows(value, channels, options)) {
    for (const { type, windows } of groups) {
      const own = rows.filter((_, i) => typeOf(channels[i]) === type);
      windows.push(measureWindow(own, sfreq.toNumber(), type === "eeg"));
    }
  }
  const found = groups.flatMap(({ members, windows }) =>
    judge(info, members, windows, { ...options, threshold, maxShare }),
  );
  if (found.length === channels.length) {
    const reasons = [...new Set(found.map(({ reason }) => reason))].join(" or ");
    throw new EpochalError("no-channels", `Every channel is bad: all ${found.length} are ${reasons}.`);
  }
  return found.sort((a, b) => info.indexOf(a.name) - info.indexOf(b.name));
}
