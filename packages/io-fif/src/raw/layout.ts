// Where a recording's samples are: in runs of like buffers, with gaps where the acquisition was paused.
import type { ByteSource, Info } from "@epochal/core-spec";
import type { FifFile } from "../files/open.js";
import { type SampleType, sampleTypeOf } from "../samples/decode.js";
import { TAG } from "../tags/codes.js";
import { integerOf } from "../tags/numbers.js";
import { type Block, corrupt, tagOf, tagsOf } from "../tags/tree.js";

export const LAYOUT_TAGS: readonly number[] = [TAG.firstSample, TAG.buffer, TAG.skipBuffers, TAG.skipSamples];

/** Buffers of one type and length, end to end. In each, all channels of a sample lie together. */
export interface Run {
  readonly source: ByteSource;
  /** The offset of the first buffer's header, and the type and size that each header states. */
  readonly at: number;
  readonly type: number;
  readonly size: number;
  readonly samples: SampleType;
  readonly samplesPerBuffer: number;
  /** Sample numbers, counted from the start of the acquisition. */
  readonly start: number;
  readonly stop: number;
  /** For each channel, the physical value of a stored 1. */
  readonly scales: readonly number[];
}

export interface Layout {
  readonly runs: readonly Run[];
  /** The first sample that the file states. Skips may come between it and the first run. */
  readonly statedStart: number | undefined;
}

export function decodeLayout(file: FifFile, parent: Block, { channels }: Info): Layout {
  const first = tagOf(parent, TAG.firstSample);
  const statedStart = first && integerOf(first);
  const scales = channels.map(({ range, cal }) => range * cal);
  const tags = tagsOf(parent, TAG.buffer, TAG.skipBuffers, TAG.skipSamples);
  const runs: Run[] = [];
  let [start, skippedBuffers] = [statedStart ?? 0, 0];
  for (const tag of tags) {
    if (!tag.stored) {
      const count = integerOf(tag);
      if (count < 0) throw corrupt(tag, `A skip cannot have a length of ${count}.`);
      if (tag.kind === TAG.skipSamples) start += count;
      else skippedBuffers += count;
      continue;
    }
    const { size, count } = tag.stored;
    if (size === 0) continue;
    const samples = sampleTypeOf(tag);
    const samplesPerBuffer = size / (samples.bytes * samples.width * channels.length);
    if (!Number.isInteger(samplesPerBuffer)) {
      throw corrupt(
        tag,
        `A buffer of ${size} bytes holds no whole number of samples of ${channels.length} channels.`,
      );
    }
    // A skip counts in buffers like the next one, unless that is the short one at the end.
    const usual = tag === tags.at(-1) && count === 1 ? (runs.at(-1)?.samplesPerBuffer ?? 0) : 0;
    start += skippedBuffers * Math.max(usual, samplesPerBuffer);
    const stop = start + count * samplesPerBuffer;
    runs.push({
      source: file.source,
      at: tag.at ?? 0,
      type: tag.type,
      size,
      samples,
      samplesPerBuffer,
      start,
      stop,
      scales,
    });
    [start, skippedBuffers] = [stop, 0];
  }
  return { runs, statedStart };
}
