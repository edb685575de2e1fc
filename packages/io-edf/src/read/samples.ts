import type { ByteSource, DataSource, Range, TaskOptions } from "@epochal/core-spec";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import { concatSources, readAhead, rowSource } from "@epochal/core-spec/plugin";
import { type Header, recordChunks, type Signal } from "../header/layout.js";
import { type Interpolation, interpolate, REACH } from "./interpolate.js";
import type { Segment } from "./segments.js";

const CHUNK_BYTES = 2 ** 21;

/** How one channel's values come from its signal's integers. */
export interface Decoder {
  readonly signal: Signal;
  readonly gain: number;
  readonly bias: number;
  /** For a trigger channel: the bits of the rounded value that count. */
  readonly mask: number | null;
  readonly interpolation: Interpolation;
}

/** Some samples of a signal, at its own rate, and where they go. */
interface Request extends Range {
  readonly decoder: Decoder;
  readonly out: Float64Array;
}

/** Four samples from two words in each round, which halves the cost of the engine's checks. */
function decode16(view: DataView, at: number, out: Float64Array, gain: number, bias: number): void {
  const { length } = out;
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    const first = view.getInt32(at + 2 * i, true);
    const second = view.getInt32(at + 2 * i + 4, true);
    out[i] = ((first << 16) >> 16) * gain + bias;
    out[i + 1] = (first >> 16) * gain + bias;
    out[i + 2] = ((second << 16) >> 16) * gain + bias;
    out[i + 3] = (second >> 16) * gain + bias;
  }
  for (; i < length; i++) out[i] = view.getInt16(at + 2 * i, true) * gain + bias;
}

function decode24(view: DataView, at: number, out: Float64Array, gain: number, bias: number): void {
  for (let i = 0, byte = at; i < out.length; i++, byte += 3) {
    out[i] = ((view.getInt8(byte + 2) << 16) | view.getUint16(byte, true)) * gain + bias;
  }
}

/** Serves all requests in one pass over the records that they touch. */
async function serve(
  source: ByteSource,
  header: Header,
  segment: Segment,
  requests: readonly Request[],
  options: TaskOptions,
): Promise<void> {
  const {
    recordBytes,
    variant: { sampleBytes },
  } = header;
  const decode = sampleBytes === 2 ? decode16 : decode24;
  const first = requests.reduce(
    (least, { start, decoder }) => Math.min(least, Math.floor(start / decoder.signal.samplesPerRecord)),
    segment.recordCount,
  );
  const end = requests.reduce(
    (most, { stop, decoder }) => Math.max(most, Math.ceil(stop / decoder.signal.samplesPerRecord)),
    0,
  );
  const records = { start: segment.firstRecord + first, stop: segment.firstRecord + end };
  for await (const [{ start: inFile, count }, bytes] of readAhead(
    recordChunks(source, header, records, CHUNK_BYTES),
    options.signal,
  )) {
    await checkpoint(options.signal);
    const chunk = inFile - segment.firstRecord;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (const {
      start,
      stop,
      out,
      decoder: { signal, gain, bias },
    } of requests) {
      for (let record = 0; record < count; record++) {
        const recordStart = (chunk + record) * signal.samplesPerRecord;
        const [from, to] = [
          Math.max(start, recordStart),
          Math.min(stop, recordStart + signal.samplesPerRecord),
        ];
        const at = record * recordBytes + signal.offset + (from - recordStart) * sampleBytes;
        if (from < to) decode(view, at, out.subarray(from - start, to - start), gain, bias);
      }
    }
    options.onProgress?.({ done: chunk + count - first, total: end - first });
  }
  for (const {
    out,
    decoder: { mask },
  } of requests) {
    if (mask !== null) for (let i = 0; i < out.length; i++) out[i] = Math.round(out[i]) & mask;
  }
}

function segmentSource(
  source: ByteSource,
  header: Header,
  segment: Segment,
  decoders: readonly Decoder[],
): DataSource {
  const perRecord = (segment.stop - segment.start) / segment.recordCount;
  return rowSource({
    shape: [decoders.length, segment.stop - segment.start],
    async fill(values, channels, { start, stop }, options) {
      const rowOf = (row: number): Float64Array =>
        values.subarray(row * (stop - start), (row + 1) * (stop - start));
      const requests = channels.map((channel, row): Request => {
        const decoder = decoders[channel];
        const own = decoder.signal.samplesPerRecord;
        if (own === perRecord) return { decoder, start, stop, out: rowOf(row) };
        const margin = REACH[decoder.interpolation] + 1;
        const from = Math.max(0, Math.floor((start / perRecord) * own) - margin);
        const to = Math.min(segment.recordCount * own, Math.ceil((stop / perRecord) * own) + margin);
        return { decoder, start: from, stop: to, out: new Float64Array(to - from) };
      });
      await serve(source, header, segment, requests, options);
      for (const [row, { decoder, out, start: slowStart }] of requests.entries()) {
        const from = decoder.signal.samplesPerRecord;
        if (from !== perRecord)
          interpolate(rowOf(row), out, {
            start,
            slowStart,
            from,
            to: perRecord,
            method: decoder.interpolation,
          });
      }
    },
  });
}

/** The recording's samples, read on demand, with zeros in the gaps between segments. */
export function sampleSource(
  source: ByteSource,
  header: Header,
  segments: readonly Segment[],
  decoders: readonly Decoder[],
): DataSource {
  const parts = segments.flatMap((segment, i) => {
    const samples = segmentSource(source, header, segment, decoders);
    if (i === 0 || segment.start === segments[i - 1].stop) return [samples];
    const shape = [decoders.length, segment.start - segments[i - 1].stop];
    return [rowSource({ shape, fill: () => undefined }), samples];
  });
  return concatSources(parts, 1);
}
