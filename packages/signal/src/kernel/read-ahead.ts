import type { FloatArray, Range } from "@epochal/core-spec";
import { indicesOf, selectionLength } from "@epochal/core-spec/plugin";
import { READ_BYTES, type Signals } from "./signals.js";

/** A reader that wants less of a row than this is not walking through it. */
const SMALLEST_SHARE = 1 / 32;

/**
 * Serves a reader that walks through the channels in order, and comes back to each many times, as a writer
 * of (channels, frequencies, times) does. A file stores its channels side by side, so each such read would
 * pass over all of it. Once the walk shows, whole rows of as many channels as fit are read and kept.
 */
export function withReadAhead(signals: Signals): Signals {
  const width = Math.floor((2 * READ_BYTES) / (8 * signals.samples));
  let previous: { trial: number; channels: Range } | undefined;
  let kept: { trial: number; channels: Range; rows: FloatArray[] } | undefined;
  return {
    ...signals,
    async read(trials, channels, samples, options) {
      if (
        selectionLength(trials) > 1 ||
        !("start" in channels) ||
        selectionLength(channels) >= signals.channels
      ) {
        return signals.read(trials, channels, samples, options);
      }
      const [trial] = indicesOf(trials);
      const walking =
        previous?.trial === trial &&
        [previous.channels.start, previous.channels.stop].includes(channels.start);
      previous = { trial, channels };
      if (
        kept?.trial !== trial ||
        channels.start < kept.channels.start ||
        channels.stop > kept.channels.stop
      ) {
        kept = undefined;
        if (
          !walking ||
          selectionLength(channels) > width ||
          selectionLength(samples) < SMALLEST_SHARE * signals.samples
        ) {
          return signals.read(trials, channels, samples, options);
        }
        const ahead = { start: channels.start, stop: Math.min(signals.channels, channels.start + width) };
        const rows = await signals.read(trials, ahead, { start: 0, stop: signals.samples }, options);
        kept = { trial, channels: ahead, rows };
      }
      const { rows, channels: held } = kept;
      return indicesOf(channels).map((channel) =>
        rows[channel - held.start].subarray(samples.start, samples.stop),
      );
    },
  };
}
