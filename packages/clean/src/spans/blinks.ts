import {
  type Annotations,
  EpochalError,
  expectValue,
  type FloatArray,
  type Info,
  type Range,
  type Raw,
  type TaskOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { quote } from "@epochal/core-spec/plugin";
import { checkPositive, goodOfType } from "../arguments.js";
import { isNearEyes } from "../near-eyes.js";
import { robustDeviation } from "../robust.js";
import { samplesIn } from "./marks.js";
import { bandOfChannel, peaksOf } from "./peaks.js";

export interface AnnotateBlinksOptions extends TaskOptions {
  /** The channels to try. The default is the good EOG channels and the good EEG channels near the eyes. */
  readonly chName?: string | readonly string[];
  /** The least height of a blink, in the channel's unit. The default is 5 robust standard deviations, and at least 50 µV. */
  readonly thresh?: number;
  /** The default is `BAD_blink`, which drops the epochs that it meets. */
  readonly description?: string;
}

const ANNOTATE_BLINKS: Declared<AnnotateBlinksOptions> = {
  of: "annotateBlinks",
  keys: { chName: true, thresh: true, description: true },
};

const BAND = [0.5, 10] as const;
const LEAST = { deviations: 5, volts: 50e-6 };
/** Seconds: the least and the most width at half the height, and how far a blink reaches from its peak. */
const SHAPE = { narrowest: 0.05, widest: 0.5, reach: 0.4 };
/** After a high-pass, the step of a saccade has two lobes of one size. A blink's other lobe is under this share. */
const MOST_OTHER_LOBE = 0.6;
/** Each is read whole, and a dense cap has dozens near the eyes. */
const MOST_STAND_INS = 6;

interface Blink extends Range {
  readonly peak: number;
  readonly height: number;
}

/** The samples around a peak that stay above a share of it. */
function above(values: FloatArray, peak: number, share: number, reach: number): Range {
  let [start, stop] = [peak, peak + 1];
  while (peak - start < reach && values[start - 1] > share * values[peak]) start--;
  while (stop - peak <= reach && values[stop] > share * values[peak]) stop++;
  return { start, stop };
}

function upwardBlinks(raw: Raw, values: FloatArray, least: number): Blink[] {
  const [narrowest, widest, reach] = [SHAPE.narrowest, SHAPE.widest, SHAPE.reach].map((time) =>
    samplesIn(raw, time),
  );
  return peaksOf(values, () => least, reach / 2).flatMap((peak) => {
    const half = above(values, peak, 0.5, widest);
    const lowest = Math.min(...values.subarray(Math.max(0, peak - reach), peak + reach));
    const width = half.stop - half.start;
    if (width < narrowest || width > widest || -lowest > MOST_OTHER_LOBE * values[peak]) return [];
    // The high-pass lowers the foot of a blink below zero, so its ends are judged from its width.
    const margin = Math.ceil(0.75 * width);
    return {
      start: Math.max(0, half.start - margin),
      stop: Math.min(values.length, half.stop + margin),
      peak,
      height: values[peak],
    };
  });
}

function candidatesOf(info: Info): number[] {
  const forwardness = (channel: number): number =>
    info.channels[channel].loc[1] ?? Number(/fp/i.test(info.channels[channel].name));
  const frontal = goodOfType(info, "eeg").filter((channel) => isNearEyes(info.channels[channel]));
  return [
    ...goodOfType(info, "eog"),
    ...frontal.sort((a, b) => forwardness(b) - forwardness(a)).slice(0, MOST_STAND_INS),
  ];
}

/** The eye tracker's blinks, on every channel. */
function fromTracker(raw: Raw, description: string, { onNotice }: TaskOptions): Annotations {
  const blinks = raw.annotations.items.filter((item) => /^(?:bad_)?blink$/i.test(item.description));
  if (blinks.length > 0) {
    const message = "No channel shows the blinks, so those that the eye tracker found stand in.";
    onNotice?.({ code: "stand-in-used", message, facts: { channels: [] } });
    return raw.annotations.with({
      items: blinks.map(({ onset, duration }) => ({ onset, duration, description })),
    });
  }
  const problem =
    "Blinks show in EOG channels and in EEG near the eyes, and the recording has no good channel that is known to be either.";
  throw new EpochalError("no-channels", problem, {
    remedies: [
      { goal: "give the electrodes positions", call: "setMontage" },
      { goal: "name a channel", option: "chName" },
    ],
  });
}

/**
 * A span for each blink, from the channel that shows them best. A blink concerns every channel, so the spans name
 * none. The extras are that `channel`, the signed `amplitude`, and `peak`, in seconds from the span's onset.
 */
export async function annotateBlinks(raw: Raw, options: AnnotateBlinksOptions = {}): Promise<Annotations> {
  options = takeOptions(options, ANNOTATE_BLINKS);
  const { info } = expectValue(raw, "raw");
  const { chName, thresh, description = "BAD_blink", onNotice, onProgress } = options;
  if (thresh !== undefined) checkPositive({ thresh });
  const candidates = chName === undefined ? candidatesOf(info) : info.pickIndices(chName);
  if (candidates.length === 0) return fromTracker(raw, description, options);
  let best = { channel: candidates[0], sign: 1, evidence: 0, blinks: [] as Blink[] };
  for (const [i, channel] of candidates.entries()) {
    const values = await bandOfChannel(raw, channel, BAND, options);
    const floor = info.channels[channel].unit === "V" ? LEAST.volts : 0;
    const least = thresh ?? Math.max(floor, LEAST.deviations * robustDeviation(values));
    for (const sign of [1, -1]) {
      const blinks = upwardBlinks(raw, sign > 0 ? values : values.map((value) => -value), least);
      // The root keeps a few huge jumps from outweighing many blinks.
      const evidence = blinks.reduce((sum, { height }) => sum + Math.sqrt(height / least), 0);
      if (evidence > best.evidence) best = { channel, sign, evidence, blinks };
    }
    onProgress?.({ done: i + 1, total: candidates.length });
  }
  const { name: channel, type } = info.channels[best.channel];
  if (chName === undefined && type !== "eog" && best.blinks.length > 0) {
    const message = `The blinks were found in ${quote(channel)}, as no EOG channel shows them better.`;
    onNotice?.({ code: "stand-in-used", message, facts: { channels: [channel] } });
  }
  const items = best.blinks.map(({ start, stop, peak, height }) => ({
    onset: raw.timeAt(start),
    duration: raw.timeAt(stop - start),
    description,
    extras: { channel, amplitude: best.sign * height, peak: raw.timeAt(peak - start).toNumber() },
  }));
  return raw.annotations.with({ items });
}
