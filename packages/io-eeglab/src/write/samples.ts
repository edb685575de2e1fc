import {
  type ByteSink,
  EpochalError,
  type Epochs,
  type Raw,
  readBlocks,
  type TaskOptions,
} from "@epochal/core-spec";
import { counted, quote } from "@epochal/core-spec/plugin";
import { VOLTS } from "../set/fields.js";
import { codeIn } from "../set/samples.js";

export type Precision = "single" | "double";

/** Multiplying by a million and dividing again costs about this much, which is no loss to report. */
const DOUBLE_NOISE = 1e-14;
const MICROVOLTS = 1e6;
/** Rows are interleaved in tiles that stay in the processor's cache. */
const TILE_VALUES = 2 ** 15;
const BLOCK_BYTES = 2 ** 23;
/** The samples that are looked at to tell an average reference. */
const PROBE_SAMPLES = 256;

/** Whether the good EEG channels add up to nothing. The info says only that the reference was changed. */
export async function hasAverageReference(
  { info, source }: Raw | Epochs,
  { signal }: TaskOptions,
): Promise<boolean> {
  const channels = [...info.channels.keys()].filter(
    (i) => info.channels[i].type === "eeg" && !info.bads.includes(info.channels[i].name),
  );
  if (!info.customRefApplied || channels.length < 3) return false;
  const stop = Math.min(PROBE_SAMPLES, source.shape[source.shape.length - 1]);
  const { data } = await source.read([[0], channels, { start: 0, stop }].slice(-source.shape.length), {
    signal,
    onNotice() {},
  });
  const sums = new Float64Array(stop);
  let largest = 0;
  for (const [i, value] of data.entries()) {
    sums[i % stop] += value;
    largest = Math.max(largest, Math.abs(value));
  }
  return sums.every((sum) => Math.abs(sum) < 1e-4 * largest);
}

function refuseRounding(problem: string): never {
  throw new EpochalError("unsupported", problem, {
    remedies: [{ goal: "keep the values", option: "fmt", value: "double" }],
  });
}

/** Writes the samples times a million: one of each channel, then the next, through all epochs. */
export async function writeSamples(
  sink: ByteSink,
  { info, source }: Raw | Epochs,
  precision: Precision,
  options: TaskOptions,
): Promise<void> {
  const { signal, onNotice, onProgress } = options;
  const { length: nChannels } = info.channels;
  const width = precision === "single" ? 4 : 8;
  const tile = Math.ceil(TILE_VALUES / nChannels);
  let view = new DataView(new ArrayBuffer(0));
  let rounded = 0;

  function interleave(
    row: ArrayLike<number>,
    start: number,
    stop: number,
    first: number,
    channel: number,
  ): void {
    const { type, name } = info.channels[channel];
    for (let i = start, at = (first * nChannels + channel) * width; i < stop; i++, at += nChannels * width) {
      const value = row[i] * MICROVOLTS;
      if (width === 8) {
        view.setFloat64(at, value, true);
        continue;
      }
      const stored = Math.fround(value);
      view.setFloat32(at, stored, true);
      if (!(Math.abs(stored - value) > Math.abs(value) * DOUBLE_NOISE)) continue;
      if (!Number.isFinite(stored)) refuseRounding(`A value of ${quote(name)} is too large for float32.`);
      if (type !== "stim" || !Number.isInteger(row[i])) rounded++;
      else if ((codeIn(stored) ?? stored * VOLTS) !== row[i])
        refuseRounding(`float32 would change the trigger code ${row[i]} of ${quote(name)}.`);
    }
  }

  const axes = source.shape.length === 2 ? [1] : [0, 2];
  for await (const { array } of readBlocks(source, {
    axes,
    maxBytes: BLOCK_BYTES,
    reuse: true,
    signal,
    onNotice,
    onProgress,
  })) {
    const { data, shape } = array;
    const length = shape[shape.length - 1];
    if (view.byteLength < data.length * width) view = new DataView(new ArrayBuffer(data.length * width));
    for (let epoch = 0; epoch * nChannels * length < data.length; epoch++) {
      for (let from = 0; from < length; from += tile) {
        for (let channel = 0; channel < nChannels; channel++) {
          const base = (epoch * nChannels + channel) * length;
          interleave(data, base + from, base + Math.min(length, from + tile), epoch * length + from, channel);
        }
      }
    }
    await sink.write(new Uint8Array(view.buffer, 0, data.length * width));
  }
  if (rounded > 0) {
    const message = `Rounded ${counted(rounded, "value")} to float32, which has 7 digits.`;
    onNotice?.({ code: "samples-rounded", message, facts: { count: rounded } });
  }
}
