import { type Range, type Raw, spanToSamples, type TaskOptions } from "@epochal/core-spec";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import { counted } from "@epochal/core-spec/plugin";
import { type Projection, requireProjection } from "./angles.js";
import type { EyeChannels } from "./channels.js";
import { mergeScreens, type ScreenOptions, screenOf } from "./screen.js";
import { findGlitches, isStray } from "./strays.js";

/** Gaze in degrees, NaN where it is missing: all that a detector sees. */
export interface Angles {
  readonly rate: number;
  readonly azimuth: Float64Array;
  readonly elevation: Float64Array;
}

/** One eye's samples, in the channels' units and in degrees. */
export interface Trace extends Angles {
  readonly channels: EyeChannels;
  readonly projection: Projection;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly pupil: Float64Array | null;
}

/** A channel's samples in a new array. */
export async function readChannel(
  raw: Raw,
  name: string,
  { signal, onNotice }: TaskOptions,
): Promise<Float64Array> {
  const { data } = await raw.getData({ picks: [raw.info.indexOf(name)], signal, onNotice });
  return data instanceof Float64Array ? data : Float64Array.from(data);
}

/** Where a channel was not recorded. Some formats store zeros there. */
export function skippedRanges(raw: Raw, channel: string): Range[] {
  return raw.annotations.items
    .filter(({ description }) => /^bad_(?:acq|eye)_skip$/i.test(description))
    .filter(({ chNames }) => chNames.length === 0 || chNames.includes(channel))
    .map((item) => spanToSamples(item, raw.sfreq));
}

export async function readTrace(
  raw: Raw,
  channels: EyeChannels,
  options: ScreenOptions & TaskOptions,
): Promise<Trace> {
  const screen = mergeScreens(screenOf(raw), options.screen);
  const projection = requireProjection(channels.x.unit, screen);
  const rate = raw.sfreq.toNumber();
  const x = await readChannel(raw, channels.x.name, options);
  const y = await readChannel(raw, channels.y.name, options);
  const pupil = channels.pupil ? await readChannel(raw, channels.pupil.name, options) : null;
  for (const { start, stop } of skippedRanges(raw, channels.x.name)) x.fill(Number.NaN, start, stop);
  const [azimuth, elevation] = [new Float64Array(x.length), new Float64Array(x.length)];
  for (let i = 0; i < x.length; i++) {
    if (pupil?.[i] === 0) pupil[i] = Number.NaN;
    if (!Number.isFinite(x[i] + y[i])) x[i] = y[i] = Number.NaN;
    azimuth[i] = projection.azimuth(x[i]);
    elevation[i] = projection.elevation(x[i], y[i]);
  }
  await checkpoint(options.signal);
  const glitches = findGlitches(azimuth, elevation, rate);
  const isOff = isStray(channels.x.unit === "px" ? screen : {});
  let strays = 0;
  for (let i = 0; i < x.length; i++) {
    if (!glitches[i] && !isOff(x[i], y[i])) continue;
    x[i] = y[i] = azimuth[i] = elevation[i] = Number.NaN;
    strays++;
  }
  if (strays > 0) {
    const message = `Took ${counted(strays, "sample")} of ${channels.x.name} for lost: far off the screen, in its very corner, or out of any eye's reach.`;
    options.onNotice?.({
      code: "strays-as-lost",
      message,
      facts: { channel: channels.x.name, count: strays },
    });
  }
  return { channels, projection, rate, x, y, pupil, azimuth, elevation };
}
