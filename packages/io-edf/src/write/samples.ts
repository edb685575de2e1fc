import {
  type ByteSink,
  type FloatArray,
  type NoticeOptions,
  type Raw,
  readBlocks,
  type TaskOptions,
} from "@epochal/core-spec";
import { counted, parseUnit, quote } from "@epochal/core-spec/plugin";
import { lineOf, type Variant } from "../header/layout.js";
import type { AnnotationSignal } from "./annotation-signal.js";
import type { RecordPlan } from "./records.js";
import { ON_STEP, type UnitScale } from "./scales.js";

const BLOCK_VALUES = 2 ** 21;

/** Turns one channel's values into stored integers, and keeps count of what that costs. */
class Quantiser {
  /** The largest rounding error, in steps. */
  worst = 0;
  nonFinite = 0;
  readonly gain: number;
  readonly #bias: number;
  readonly #scale: UnitScale;

  constructor(scale: UnitScale) {
    const { gain, bias } = lineOf(scale, parseUnit(scale.unit).factor);
    this.gain = gain;
    this.#bias = bias;
    this.#scale = scale;
  }

  /** Writes `count` samples. Past the end of `values`, the last one repeats. */
  write(values: FloatArray, count: number, bytes: Uint8Array, start: number, sampleBytes: number): void {
    const { digitalMin, digitalMax } = this.#scale;
    let digital = 0;
    for (let i = 0, at = start; i < count; i++, at += sampleBytes) {
      if (i < values.length) {
        const steps = ((Number.isNaN(values[i]) ? 0 : values[i]) - this.#bias) / this.gain;
        digital = Math.max(digitalMin, Math.min(digitalMax, Math.floor(steps + 0.5)));
        if (Number.isFinite(values[i])) this.worst = Math.max(this.worst, Math.abs(steps - digital));
        else this.nonFinite++;
      }
      bytes[at] = digital;
      bytes[at + 1] = digital >> 8;
      if (sampleBytes === 3) bytes[at + 2] = digital >> 16;
    }
  }
}

function reportRounding(
  { info }: Raw,
  quantisers: readonly Quantiser[],
  variant: Variant,
  { onNotice }: NoticeOptions,
): void {
  const rounded = quantisers.flatMap(({ worst, gain }, i) =>
    worst > ON_STEP ? { error: worst * Math.abs(gain), ...info.channels[i] } : [],
  );
  if (rounded.length > 0) {
    const worstOfUnit = new Map(
      rounded.toSorted((a, b) => a.error - b.error).map((channel) => [channel.unit, channel]),
    );
    const errors = [...worstOfUnit.values()].map(
      ({ error, unit, name }) => `${`${error.toPrecision(2)} ${unit}`.trim()} in ${quote(name)}`,
    );
    const message = `Rounded ${counted(rounded.length, "channel")} to ${8 * variant.sampleBytes} bits, by at most ${errors.join(" and ")}.`;
    onNotice?.({ code: "samples-rounded", message });
  }
  const nonFinite = quantisers.reduce((sum, quantiser) => sum + quantiser.nonFinite, 0);
  if (nonFinite > 0) {
    onNotice?.({
      code: "samples-replaced",
      facts: { count: nonFinite },
      message: `${variant.name} has no NaN or infinity: ${counted(nonFinite, "such sample")} became the nearest value to 0, or a limit.`,
    });
  }
}

export async function writeRecords(
  sink: ByteSink,
  raw: Raw,
  {
    variant,
    plan,
    scales,
    annotations,
  }: { variant: Variant; plan: RecordPlan; scales: readonly UnitScale[]; annotations: AnnotationSignal },
  options: TaskOptions,
): Promise<void> {
  const { perRecord } = plan;
  const { sampleBytes } = variant;
  const quantisers = scales.map((scale) => new Quantiser(scale));
  const signalBytes = scales.length * perRecord * sampleBytes;
  const recordBytes = signalBytes + Number(annotations.fields.samplesPerRecord) * sampleBytes;
  const wholeRecords = Math.ceil(BLOCK_VALUES / (scales.length * perRecord)) * scales.length * perRecord;
  const maxBytes = wholeRecords * (raw.source.dtype === "float32" ? 4 : 8);
  for await (const {
    array: { data, shape },
  } of readBlocks(raw.source, { ...options, axes: [1], maxBytes })) {
    const length = shape[1];
    const bytes = new Uint8Array(Math.ceil(length / perRecord) * recordBytes);
    for (let start = 0, at = 0; start < length; start += perRecord, at += recordBytes) {
      for (const [row, quantiser] of quantisers.entries()) {
        const values = data.subarray(
          row * length + start,
          row * length + Math.min(length, start + perRecord),
        );
        quantiser.write(values, perRecord, bytes, at + row * perRecord * sampleBytes, sampleBytes);
      }
      bytes.set(annotations.next(), at + signalBytes);
    }
    await sink.write(bytes);
  }
  reportRounding(raw, quantisers, variant, options);
}
