// A set's samples, read on demand.
import type { DataSource, Range, TaskOptions } from "@epochal/core-spec";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import {
  allocateArray,
  boundsOf,
  defineSource,
  gather,
  indicesOf,
  rowSource,
  selectAll,
  selectionLength,
} from "@epochal/core-spec/plugin";
import { VOLTS } from "./fields.js";
import type { Layout, Sizes } from "./layout.js";

/** What a channel's stored numbers are: microvolts, trigger codes, or those times a million. */
export type Coding = "volts" | "codes" | "million-codes";

const CHUNK_VALUES = 2 ** 19;
/** Samples are turned into rows in tiles that stay in the processor's cache. */
const TILE_VALUES = 2 ** 15;
/** So many values are searched for a trigger. */
const PROBE_VALUES = 2 ** 24;

/** Positions among the stored numbers, the channels to take from there, and where the first of those goes. */
interface Piece extends Range {
  readonly channels: readonly number[];
  readonly target: number;
}

/** The whole code that a stored number is a million times of, within the digits of a float32. */
export function codeIn(stored: number): number | null {
  const code = Math.round(stored * VOLTS);
  return Math.fround(code / VOLTS) === Math.fround(stored) ? code : null;
}

/** The pieces for the same samples of each of the epochs. */
function piecesOf(
  layout: Layout,
  epochs: readonly number[],
  channels: readonly number[],
  samples: Range,
): Piece[] {
  const { nChannels, nTimes, nEpochs, isVectorised } = layout;
  const length = samples.stop - samples.start;
  const stride = isVectorised ? 1 : nChannels;
  const chunk = Math.ceil(CHUNK_VALUES / stride);
  const groups = isVectorised ? channels.map((channel) => [channel]) : [channels];
  return epochs.flatMap((epoch, position) =>
    groups.flatMap((group, row) =>
      Array.from({ length: Math.ceil(length / chunk) }, (_, i) => {
        const first =
          (isVectorised ? group[0] * nEpochs + epoch : epoch) * nTimes + samples.start + i * chunk;
        const stop = first + Math.min(chunk, length - i * chunk);
        const target = (position * channels.length + row) * length + i * chunk;
        return { start: first * stride, stop: stop * stride, channels: group, target };
      }),
    ),
  );
}

function copyRow(
  out: Float64Array,
  start: number,
  stop: number,
  stored: ArrayLike<number>,
  first: number,
  stride: number,
  coding: Coding,
): void {
  if (coding === "million-codes") {
    for (let i = start, at = first; i < stop; i++, at += stride)
      out[i] = codeIn(stored[at]) ?? stored[at] * VOLTS;
    return;
  }
  const step = coding === "volts" ? VOLTS : 1;
  for (let i = start, at = first; i < stop; i++, at += stride) out[i] = stored[at] * step;
}

async function fill(
  out: Float64Array,
  { layout, codings }: { layout: Layout; codings: readonly Coding[] },
  [epochs, wanted, samples]: [readonly number[], readonly number[], Range],
  { signal, onProgress }: TaskOptions,
): Promise<void> {
  const pieces = piecesOf(layout, epochs, wanted, samples);
  const length = samples.stop - samples.start;
  const stride = layout.isVectorised ? 1 : layout.nChannels;
  const tile = Math.ceil(TILE_VALUES / stride);
  let done = 0;
  for await (const stored of layout.numbers.read(pieces, signal)) {
    await checkpoint(signal);
    const { channels, target } = pieces[done++];
    const frames = stored.length / stride;
    for (let from = 0; from < frames; from += tile) {
      for (const [row, channel] of channels.entries()) {
        const base = target + row * length;
        const first = from * stride + (layout.isVectorised ? 0 : channel);
        copyRow(
          out,
          base + from,
          base + Math.min(frames, from + tile),
          stored,
          first,
          stride,
          codings[channel],
        );
      }
    }
    onProgress?.({ done, total: pieces.length });
  }
}

export function recordingSource(layout: Layout, whole: Sizes, codings: readonly Coding[]): DataSource {
  return rowSource({
    shape: [whole.nChannels, whole.nTimes],
    fill: (out, channels, samples, options) =>
      fill(out, { layout, codings }, [[0], channels, samples], options),
  });
}

export function epochsSource(layout: Layout, whole: Sizes, codings: readonly Coding[]): DataSource {
  return defineSource({
    shape: [whole.nEpochs, whole.nChannels, whole.nTimes],
    async read([epochs, channels, times], options) {
      const samples = boundsOf(times);
      const block = allocateArray({ shape: [epochs, channels, samples].map(selectionLength) });
      await fill(
        block.data as Float64Array,
        { layout, codings },
        [indicesOf(epochs), indicesOf(channels), samples],
        options,
      );
      if ("start" in times) return block;
      return gather(
        block,
        selectAll(block.shape).map((all, axis) =>
          axis < 2 ? all : times.map((time) => time - samples.start),
        ),
      );
    },
  });
}

/**
 * EEGLAB keeps a trigger channel's codes as they are, but MNE and we multiply every channel by a million. The first
 * trigger tells which it is. Undefined when there is none near the start.
 */
export async function triggerCoding(
  layout: Layout,
  whole: Sizes,
  channel: number,
  signal?: AbortSignal,
): Promise<Coding | undefined> {
  const stop = Math.min(whole.nTimes, Math.ceil(PROBE_VALUES / whole.nChannels));
  const count = Math.min(whole.nEpochs, Math.ceil(PROBE_VALUES / (stop * whole.nChannels)));
  const pieces = piecesOf(layout, [...new Array(count).keys()], [channel], { start: 0, stop });
  const [first, stride] = layout.isVectorised ? [0, 1] : [channel, layout.nChannels];
  for await (const stored of layout.numbers.read(pieces, signal)) {
    for (let at = first; at < stored.length; at += stride)
      if (stored[at]) return codeIn(stored[at]) === null ? "codes" : "million-codes";
  }
  return undefined;
}
