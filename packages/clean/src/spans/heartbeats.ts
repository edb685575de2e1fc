import {
  type Annotations,
  EpochalError,
  expectValue,
  type FloatArray,
  type Raw,
  type TaskOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { median, quote, quoteList } from "@epochal/core-spec/plugin";
import { mixedSource } from "@epochal/signal/kernel";
import { goodOfType } from "../arguments.js";
import { robustDeviation } from "../robust.js";
import { samplesIn } from "./marks.js";
import { bandOfChannel, peaksOf } from "./peaks.js";

export interface AnnotateHeartbeatsOptions extends TaskOptions {
  /** The default is the first good ECG channel, or else the mean of the good magnetometers. */
  readonly chName?: string;
  /** The default is `heartbeat`, which is no bad span: every epoch has one. */
  readonly description?: string;
}

const ANNOTATE_HEARTBEATS: Declared<AnnotateHeartbeatsOptions> = {
  of: "annotateHeartbeats",
  keys: { chName: true, description: true },
};

/** Hertz: the QRS complex, without the slower T wave. */
const BAND = [8, 35] as const;
/** Seconds: a stretch that holds a beat at any pulse, and the least time between two beats. */
const [STRETCH, REFRACTORY] = [2, 0.25];
/** The stretches on each side whose tops give the usual height of a beat, which drifts. */
const NEIGHBOURS = 4;
/** The top of a stretch of noise is near 2.7 robust standard deviations. */
const LEAST_HEIGHT = 4;

/** The recording with the heart's signal in one channel, and that channel's name for people. */
function heartOf(
  raw: Raw,
  { chName, onNotice }: AnnotateHeartbeatsOptions,
): { data: Raw; channel: number; name: string } {
  const { info, source } = raw;
  const [own] = chName === undefined ? goodOfType(info, "ecg") : info.pickIndices([chName]);
  if (own !== undefined) return { data: raw, channel: own, name: info.channels[own].name };
  const magnetometers = goodOfType(info, "mag");
  if (magnetometers.length === 0) {
    const problem = `Heartbeats show in an ECG channel or in magnetometers, and the types are: ${quoteList(new Set(info.chTypes))}.`;
    throw new EpochalError("no-channels", problem, {
      remedies: [{ goal: "name a channel", option: "chName" }],
    });
  }
  const channels = magnetometers.map((i) => info.channels[i].name);
  onNotice?.({
    code: "stand-in-used",
    message: "There is no ECG channel, so the mean of the magnetometers stands in.",
    facts: { channels },
  });
  const [channel] = magnetometers;
  const from = new Map(magnetometers.map((i) => [i, Number(i === channel) - 1 / magnetometers.length]));
  const data = raw.with({ data: mixedSource(source, [{ from, to: new Map([[channel, 1]]) }]) });
  return { data, channel, name: "magnetometers" };
}

function topsOf(values: FloatArray, stretch: number, sign: number): number[] {
  const tops = new Array<number>(Math.ceil(values.length / stretch)).fill(0);
  for (let i = 0; i < values.length; i++) {
    const at = Math.floor(i / stretch);
    if (sign * values[i] > tops[at]) tops[at] = sign * values[i];
  }
  return tops;
}

/** An instant at the peak of each heartbeat. The extras are the `channel` and the signed `amplitude` between 8 and 35 Hz. */
export async function annotateHeartbeats(
  raw: Raw,
  options: AnnotateHeartbeatsOptions = {},
): Promise<Annotations> {
  options = takeOptions(options, ANNOTATE_HEARTBEATS);
  const { description = "heartbeat", onNotice } = options;
  const { data, channel, name } = heartOf(expectValue(raw, "raw"), options);
  const values = await bandOfChannel(data, channel, BAND, options);
  const stretch = samplesIn(raw, STRETCH);
  const [up, down] = [1, -1].map((sign) => topsOf(values, stretch, sign));
  const [sign, tops] = median(up) >= median(down) ? [1, up] : [-1, down];
  if (!(median(tops) > LEAST_HEIGHT * robustDeviation(values))) {
    onNotice?.({
      code: "no-heartbeat",
      message: `No heartbeat stands out from the noise in ${quote(name)}, so none was marked.`,
    });
    return raw.annotations.with({ items: [] });
  }
  // Where the electrode has come off, the neighbours' tops are noise too.
  const least = median(tops) / 2;
  const limits = tops.map(
    (_, i) => Math.max(least, median(tops.slice(Math.max(0, i - NEIGHBOURS), i + NEIGHBOURS + 1))) / 2,
  );
  const peaks = peaksOf(
    values.map((value) => sign * value),
    (i) => limits[Math.floor(i / stretch)],
    samplesIn(raw, REFRACTORY),
  );
  const items = peaks.map((peak) => ({
    onset: raw.timeAt(peak),
    description,
    extras: { channel: name, amplitude: values[peak] },
  }));
  return raw.annotations.with({ items });
}
