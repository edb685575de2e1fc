// A lazy source cannot say in advance which formats hold its values. So a write starts with the narrowest
// format that holds the first of them, and starts again with a wider one if it meets one that does not fit.

import {
  type Block as DataBlock,
  type DataSource,
  type Draft,
  type Info,
  type Notice,
  type NoticeOptions,
  type Output,
  readBlocks,
  type WriteOptions,
} from "@epochal/core-spec";
import { checkChoice, counted, elementCount, quoteList, writeAtomically } from "@epochal/core-spec/plugin";
import { FORMATS, type Format } from "./encode.js";
import { type Encoding, fitIntegers, holds, type Scaling } from "./encoding.js";

const PROBE_BYTES = 2 ** 17;

/** How samples are stored. `auto` is the narrowest format that keeps every value. @useDeclaredType */
export type SampleFormat = "auto" | keyof typeof FORMATS;

/** One try at writing the samples. */
export interface Attempt extends NoticeOptions {
  readonly encoding: Encoding;
  readonly signal?: AbortSignal;
  /** Tells that a block was stored, and which of its channels were not stored exactly. */
  stored(block: DataBlock, inexact: ReadonlySet<number>): void;
}

export interface Samples {
  readonly info: Info;
  readonly sources: readonly DataSource[];
  readonly scaling: Scaling;
  /** Whether the file's kind has integer formats. */
  readonly integers: boolean;
}

/** The encodings to try in turn. The last holds anything, unless it is one of integers. */
function candidates({ info, sources, scaling, integers }: Samples, fmt: SampleFormat): Encoding[] {
  const allowed = ["auto", "single", "double", ...(integers && !sources[0].complex ? ["short", "int"] : [])];
  checkChoice(fmt, allowed, "fmt");
  const usable = info.channels.map((channel) => Number.isFinite(scaling(channel)) && scaling(channel) !== 0);
  const encoding = (format: Format, own: readonly boolean[], rounds = false): Encoding => {
    const scales = info.channels.map((channel, i) => (own[i] ? scaling(channel) : 1));
    return { format, own, scales, rounds };
  };
  const none = usable.map(() => false);
  const { short, int, single, double } = FORMATS;
  const doubles = [encoding(double, usable), encoding(double, none, true)];
  const singles = [encoding(single, usable), encoding(single, none)];
  if (fmt === "double") return doubles;
  if (fmt === "single") {
    // Triggers must stay whole numbers, which a calibration would spoil.
    const own = usable.map((fits, i) => fits && info.channels[i].type !== "stim");
    return [...singles, encoding(single, own, true)];
  }
  if (fmt !== "auto") return [encoding(FORMATS[fmt], usable)];
  if (!allowed.includes("int")) return [...singles, ...doubles];
  return [encoding(short, usable), singles[0], encoding(int, usable), singles[1], ...doubles];
}

async function probe(source: DataSource, signal: AbortSignal | undefined): Promise<DataBlock | undefined> {
  const axes = source.shape.length === 2 ? [1] : [0];
  for await (const block of readBlocks(source, { axes, maxBytes: PROBE_BYTES, signal })) return block;
  return undefined;
}

/** Has `write` make the files, whole or not at all, in the format asked for or in the narrowest that is exact. */
export async function writeSamples<Result>(
  output: Output,
  samples: Samples,
  options: WriteOptions & { fmt?: SampleFormat },
  write: (destination: Draft, attempt: Attempt) => Promise<Result>,
): Promise<Result> {
  const { info, sources } = samples;
  const { fmt = "auto", signal, onNotice, onProgress } = options;
  const all = candidates(samples, fmt);
  const total = sources.reduce((sum, source) => sum + elementCount(source.shape), 0);
  let misfit = await probe(sources[0], signal);
  let reported = 0;
  for (let left = all; ; left = left.slice(1)) {
    const block = misfit;
    left = left.filter((encoding) => encoding.rounds || !block || holds(encoding, block));
    const encoding = left[0] ?? (await fitIntegers({ info, source: sources[0] }, all[0], options));
    const notices: Notice[] = [];
    const rounded = new Set<string>();
    let done = 0;
    misfit = undefined;
    const stored: Attempt["stored"] = (given, inexact) => {
      if (inexact.size > 0 && !encoding.rounds) {
        misfit = given;
        throw new RangeError(`The samples do not fit ${encoding.format.name}.`);
      }
      for (const channel of inexact) rounded.add(info.channels[channel].name);
      done += elementCount(given.array.shape);
      if (done <= reported) return;
      reported = done;
      onProgress?.({ done, total });
    };
    const attempt = { encoding, signal, stored, onNotice: (notice: Notice) => notices.push(notice) };
    let result: Result;
    try {
      result = await writeAtomically(output, options, async (destination) => {
        // What gzip will make of the samples is not known.
        if (!/\.gz$/i.test(destination.name))
          await destination.reserve?.(total * encoding.format.bytes * (sources[0].complex ? 2 : 1));
        return write(destination, attempt);
      });
    } catch (error) {
      if (misfit) continue;
      throw error;
    }
    if (rounded.size > 0) {
      const message = `The samples of ${counted(rounded.size, "channel")} were rounded to ${encoding.format.name}: ${quoteList(rounded)}.`;
      notices.push({ code: "samples-rounded", message });
    }
    for (const notice of notices) onNotice?.(notice);
    return result;
  }
}
