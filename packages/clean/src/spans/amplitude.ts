import { type Annotations, type ChannelType, expectValue, type Raw } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, median, quoteList } from "@epochal/core-spec/plugin";
import type { AmplitudeLimits } from "@epochal/signal";
import { checkPositive, goodChannels } from "../arguments.js";
import { measureCells, runsAbove, windowEnds } from "./cells.js";
import type { SpanOptions } from "./dropouts.js";
import { samplesIn, toAnnotations } from "./marks.js";

export interface AnnotateAmplitudeOptions extends SpanOptions {
  /** Peak-to-peak limits by channel type, as `{ eeg: 200e-6 }`. A type that is not named is then not judged. */
  readonly reject?: AmplitudeLimits;
  /** Without `reject`, a type's limit is this many times its median peak-to-peak amplitude. The default is 5. */
  readonly factor?: number;
  /** Seconds, in steps of 0.1: the window in which the amplitude is measured. The default is 0.5. */
  readonly window?: number;
}

const ANNOTATE_AMPLITUDE: Declared<AnnotateAmplitudeOptions> = {
  of: "annotateAmplitude",
  keys: { picks: true, reject: true, factor: true, window: true },
  mne: {
    peak: { use: "reject", note: "The amplitude is measured in a window, and not between two samples." },
    flat: { note: "Call annotateFlat." },
    badPercent: { note: "Call findBadChannels first." },
    minDuration: { use: "window" },
  },
};

/**
 * Spans `BAD_amplitude`, each with the channels that swing further than a limit in it. The extras are the largest
 * `peak_to_peak` amplitude and the `limit`, in the channels' unit. Call it after a high-pass, so that drift does not count.
 */
export async function annotateAmplitude(
  raw: Raw,
  options: AnnotateAmplitudeOptions = {},
): Promise<Annotations> {
  options = takeOptions(options, ANNOTATE_AMPLITUDE);
  const { info } = expectValue(raw, "raw");
  const { reject, picks = reject && Object.keys(reject), factor = 5, window = 0.5 } = options;
  if (reject !== undefined && (typeof reject !== "object" || options.factor !== undefined))
    throw badArgument("Give limits by channel type, as { eeg: 200e-6 }, or else a factor.", "reject");
  checkPositive({ factor, window, ...reject });
  const absent = Object.keys(reject ?? {}).filter((type) => !info.chTypes.includes(type as ChannelType));
  if (absent.length > 0) throw badArgument(`No channel is of type ${quoteList(absent)}.`, "reject");
  const channels = goodChannels(info, picks);
  const cells = await measureCells(raw, channels, options);
  const ends = windowEnds(cells, window);
  const swings = cells.rows.map(({ lows, highs }) =>
    lows.map((_, first) => {
      let low = lows[first];
      let high = highs[first];
      for (let cell = first + 1; cell < ends[first]; cell++) {
        low = Math.min(low, lows[cell]);
        high = Math.max(high, highs[cell]);
      }
      // A window that is flat or missing must not lower the usual amplitude.
      return high > low ? high - low : Number.NaN;
    }),
  );
  const usual = swings.map(median);
  const runs = channels.flatMap((channel, row) => {
    const { type } = info.channels[channel];
    const peers = usual.filter((_, other) => info.channels[channels[other]].type === type);
    const limit = reject ? (reject[type] ?? Number.NaN) : factor * median(peers);
    return runsAbove(cells, ends, swings[row], limit).map((run) => ({
      ...run,
      channel,
      size: run.size / limit,
      extras: { peak_to_peak: run.size, limit },
    }));
  });
  return toAnnotations(raw, "BAD_amplitude", runs, samplesIn(raw, window));
}
