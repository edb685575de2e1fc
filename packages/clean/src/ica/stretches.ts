// The parts of a recording or of epochs that ICA looks at.
import {
  type Annotation,
  EpochalError,
  type Epochs,
  type FloatArray,
  type Info,
  type Range,
  type Raw,
  readBlocks,
  spanToSamples,
  type TaskOptions,
} from "@epochal/core-spec";
import { hasTags, quote } from "@epochal/core-spec/plugin";
import { concernsAny, freeRuns, rowsOf } from "@epochal/signal/kernel";

const BLOCK_BYTES = 2 ** 25;

/** Consecutive samples, a row per channel. `start` counts through the recording, or through the epochs end to end. */
export interface Stretch {
  readonly rows: readonly FloatArray[];
  readonly start: number;
}

/** The bad spans of a recording that concern one of these channels. */
export function badSpans({ annotations }: Raw, channels: Info): Annotation[] {
  return annotations.items.filter((item) => item.isBad && concernsAny(item, channels));
}

/** Each epoch, or the runs of a recording between these spans. */
export function runsOf(value: Raw | Epochs, spans: (raw: Raw) => readonly Annotation[]): Range[] {
  if (value.type === "raw") return freeRuns(value, spans(value));
  const { nTimes, shape } = value;
  return Array.from({ length: shape[0] }, (_, i) => ({ start: i * nTimes, stop: (i + 1) * nTimes }));
}

/** The samples of the eye events of one kind, in order. */
export function eyeSpans({ annotations, sfreq }: Raw, kind: "saccade" | "fixation"): Range[] {
  return annotations.items
    .filter(({ description }) => hasTags(description.toLowerCase(), kind))
    .map((item) => spanToSamples(item, sfreq));
}

/** The runs' samples in order, in bounded memory. A long run comes in several stretches, each valid until the next. */
export async function* readStretches(
  { type, source, nTimes }: Raw | Epochs,
  runs: readonly Range[],
  { signal, onNotice, onProgress }: TaskOptions,
  maxBytes: number = BLOCK_BYTES,
): AsyncGenerator<Stretch> {
  const axes = [type === "raw" ? 1 : 0];
  let next = 0;
  for await (const block of readBlocks(source, {
    axes,
    maxBytes,
    reuse: true,
    signal,
    onNotice,
    onProgress,
  })) {
    const rows = rowsOf(block.array);
    if (type === "epochs") {
      const [count, channels] = block.array.shape;
      for (let i = 0; i < count; i++)
        yield {
          rows: rows.slice(i * channels, (i + 1) * channels),
          start: (block.ranges[0].start + i) * nTimes,
        };
      continue;
    }
    const times = block.ranges[1];
    for (; next < runs.length && runs[next].start < times.stop; next++) {
      const [start, stop] = [Math.max(runs[next].start, times.start), Math.min(runs[next].stop, times.stop)];
      yield { rows: rows.map((row) => row.subarray(start - times.start, stop - times.start)), start };
      if (runs[next].stop > times.stop) break;
    }
  }
}

/** Where a sample lies, for a message. */
function describeSample({ type, nTimes, sfreq }: Raw | Epochs, sample: number): string {
  if (type === "epochs") return `in epoch ${Math.floor(sample / nTimes)}`;
  return `at ${Number((sample / sfreq.toNumber()).toFixed(3))} s`;
}

/** The error for a value that is NaN or infinite. */
export function notFinite(value: Raw | Epochs, channel: string, sample: number): EpochalError {
  const problem = `The channel ${quote(channel)} has a missing or infinite value ${describeSample(value, sample)}.`;
  return new EpochalError("ica-not-finite", problem, {
    facts: { channel },
    remedies: [{ goal: "leave it out", step: "mark that channel or that time as bad" }],
  });
}
