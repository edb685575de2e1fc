import { expectValue, type Range, type Raw, type TaskOptions } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { median } from "@epochal/core-spec/plugin";
import { findProjection } from "./angles.js";
import { type EyeChannels, requireEyes, type TrackedEye } from "./channels.js";
import { uniteRanges } from "./ranges.js";
import { mergeScreens, type ScreenOptions, screenOf } from "./screen.js";
import { sittingsOf } from "./sittings.js";
import { type Angles, readChannel, readTrace, skippedRanges } from "./trace.js";
import { trackerInfo } from "./tracker-info.js";

export interface GazeQualityOptions extends ScreenOptions, TaskOptions {}

/** How well one eye was tracked. */
export interface GazeQuality {
  readonly eye: TrackedEye;
  /**
   * Degrees from one sample to the next (RMS-S2S): the median of the root mean squares in windows of 0.2 s. White
   * noise gives twice its standard deviation. It is null without the screen's geometry, or without gaze.
   */
  readonly precision: number | null;
  /** The share of the recorded time, from 0 to 1, that has no gaze. Blinks count, and pauses do not. */
  readonly lostShare: number;
  /** The samples with gaze in each second of the recorded time. */
  readonly effectiveRate: number;
  /** Seconds, without the pauses. */
  readonly recordedDuration: number;
}

const GAZE_QUALITY: Declared<GazeQualityOptions> = { of: "gazeQuality", keys: { screen: true } };

/** Seconds. Most windows this short lie in a fixation. */
const WINDOW = 0.2;
/** Seconds. A shorter gap between the rows of a table is a loss: nobody pauses a tracker so briefly. */
const SHORTEST_PAUSE = 1;

/** The root mean square of the moves in each window. It is NaN in one without two samples in a row. */
function windowPrecisions({ azimuth, elevation, rate }: Angles): number[] {
  const size = Math.max(2, Math.round(WINDOW * rate));
  return Array.from({ length: Math.ceil(azimuth.length / size) }, (_, k) => {
    let [sum, count] = [0, 0];
    for (let i = k * size + 1; i < Math.min(azimuth.length, (k + 1) * size); i++) {
      const square = (azimuth[i] - azimuth[i - 1]) ** 2 + (elevation[i] - elevation[i - 1]) ** 2;
      if (Number.isNaN(square)) continue;
      sum += square;
      count++;
    }
    return Math.sqrt(sum / count);
  });
}

function pausesOf(raw: Raw, { x }: EyeChannels): Range[] {
  const shortest = trackerInfo(raw.info).blocks ? 0 : SHORTEST_PAUSE;
  return uniteRanges(skippedRanges(raw, x.name)).filter(({ start, stop }) =>
    raw.timeAt(stop - start).gt(shortest),
  );
}

/** A value for each sample, which is finite where there is gaze. It needs no screen. */
async function readPresence(raw: Raw, { x, y }: EyeChannels, options: TaskOptions): Promise<Float64Array> {
  const [across, down] = [await readChannel(raw, x.name, options), await readChannel(raw, y.name, options)];
  for (const { start, stop } of skippedRanges(raw, x.name)) across.fill(Number.NaN, start, stop);
  return across.map((value, i) => value + down[i]);
}

/** Each eye's precision, share of lost samples and effective rate: the figures that a paper reports about its gaze. */
export async function gazeQuality(raw: Raw, options: GazeQualityOptions = {}): Promise<GazeQuality[]> {
  options = takeOptions(options, GAZE_QUALITY);
  const eyes = requireEyes(expectValue(raw, "raw").info);
  const [screen, rate] = [mergeScreens(screenOf(raw), options.screen), raw.sfreq.toNumber()];
  const qualities: GazeQuality[] = [];
  for (const channels of eyes) {
    let [precisions, found]: [number[], number] = [[], 0];
    for (const { part } of sittingsOf(raw, [channels])) {
      const trace = findProjection(channels.x.unit, screen) && (await readTrace(part, channels, options));
      if (trace) precisions = precisions.concat(windowPrecisions(trace));
      const values = trace?.x ?? (await readPresence(part, channels, options));
      for (let i = 0; i < values.length; i++) if (Number.isFinite(values[i])) found++;
    }
    const recorded = pausesOf(raw, channels).reduce(
      (rest, { start, stop }) => rest - stop + start,
      raw.nTimes,
    );
    const [precision, share] = [median(precisions), found / recorded || 0];
    qualities.push({
      eye: channels.eye,
      precision: Number.isNaN(precision) ? null : precision,
      lostShare: 1 - share,
      effectiveRate: share * rate,
      recordedDuration: recorded / rate,
    });
  }
  return qualities;
}
