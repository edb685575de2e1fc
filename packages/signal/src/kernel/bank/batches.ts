// Feeds an average with its trials, a batch at a time, in memory that is used again.
import type { FloatArray, Range, TaskOptions } from "@epochal/core-spec";
import { returnScratch, takeScratch } from "@epochal/core-spec/analysis";
import { selectionLength } from "@epochal/core-spec/plugin";
import { READ_BYTES, type Signals } from "../signals.js";

interface Batching {
  /** The trials in each batch but the last. */
  readonly size: number;
  readonly channels: Range;
  readonly samples: Range;
  /** Whether to read each batch while the one before is worked on. That holds two, so large ones are not. */
  readonly ahead: boolean;
  keeps?(trial: number): boolean | Promise<boolean>;
}

export interface Batch {
  /** Trial by trial. They are good until the next batch is asked for. */
  readonly rows: readonly FloatArray[];
  readonly count: number;
  /** The trials that were left out since the batch before. */
  readonly skipped: number;
  /** Settles when the next batch has been read, if that is under way. */
  readonly reading?: Promise<unknown>;
}

/** The trials that count, in their order. One that is left out leaves no gap, so the batches are as if it had never been. */
export async function* batchesOf(
  signals: Signals,
  { size, channels, samples, ahead, keeps }: Batching,
  options: TaskOptions,
): AsyncGenerator<Batch> {
  const bytes = 8 * size * selectionLength(channels) * selectionLength(samples);
  let [next, isClosed] = [0, false];

  async function readBatch(): Promise<Batch & { buffer?: ArrayBuffer }> {
    const first = next;
    const parts: FloatArray[][] = [];
    let buffer: ArrayBuffer | undefined;
    let [count, used] = [0, 0];
    const room = (length: number): Float64Array => {
      buffer ??= takeScratch(bytes);
      used += length;
      return new Float64Array(buffer, 8 * (used - length), length);
    };
    while (count < size && next < signals.trials && !isClosed) {
      const trials = { start: next, stop: keeps ? next + 1 : Math.min(signals.trials, next + size) };
      next = trials.stop;
      if (keeps && !(await keeps(trials.start))) continue;
      parts.push(await signals.read(trials, channels, samples, options, room));
      count += selectionLength(trials);
    }
    return { rows: parts.flat(), count, skipped: next - first - count, buffer };
  }

  let reading: ReturnType<typeof readBatch> | undefined;
  try {
    while (reading || next < signals.trials) {
      const { buffer, ...batch } = await (reading ?? readBatch());
      reading = ahead && bytes <= READ_BYTES && next < signals.trials ? readBatch() : undefined;
      // A failure is thrown when its turn comes, and must not count as unhandled until then.
      reading?.catch(() => undefined);
      yield { ...batch, reading };
      if (buffer) returnScratch(buffer);
    }
  } finally {
    // Nothing is still being read once the caller has its answer.
    isClosed = true;
    await reading?.catch(() => undefined);
  }
}
