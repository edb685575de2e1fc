import {
  type ByteSink,
  type FloatArray,
  type NoticeOptions,
  type Raw,
  readBlocks,
  type TaskOptions,
} from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { counted, parseUnit, quote, quoteList } from "@epochal/core-spec/plugin";
import { lineOf, type Variant } from "../header/layout.js";
import type { AnnotationSignal } from "./annotation-signal.js";
import { FEWEST_STEPS, reportLost, widerFormat } from "./clipping.js";
import type { RecordPlan } from "./records.js";
import { ON_STEP, type Storage } from "./scales.js";

const BLOCK_VALUES = 2 ** 21;

/** Turns one channel's values into stored integers, and keeps count of what that costs. */
class Quantiser {
  /** The largest rounding error, in steps. */
  worst = 0;
  nonFinite = 0;
  clipped = 0;
  readonly gain: number;
  readonly #bias: number;
  readonly scale: Storage;

  constructor(scale: Storage) {
    const { gain, bias } = lineOf(scale, parseUnit(scale.unit).factor);
    this.gain = gain;
    this.#bias = bias;
    this.scale = scale;
  }

  /** Writes `count` samples. Past the end of `values`, the last one repeats. */
  write(values: FloatArray, count: number, bytes: Uint8Array, start: number, sampleBytes: number): void {
    const { digitalMin, digitalMax } = this.scale;
    const [low, high] = this.scale.limits;
    let digital = 0;
    for (let i = 0, at = start; i < count; i++, at += sampleBytes) {
      if (i < values.length) {
        let value = values[i];
        if (value < low || value > high) {
          value = value < low ? low : high;
          this.clipped++;
        }
        const steps = ((Number.isNaN(value) ? 0 : value) - this.#bias) / this.gain;
        digital = Math.max(digitalMin, Math.min(digitalMax, Math.floor(steps + 0.5)));
        if (Number.isFinite(value)) this.worst = Math.max(this.worst, Math.abs(steps - digital));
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
  const inexact = quantisers.flatMap(({ worst, gain, scale: { bulk } }, i) => {
    const channel = { ...info.channels[i], bulk, error: worst * Math.abs(gain) };
    const steps = (bulk[1] - bulk[0]) / Math.abs(gain);
    return worst > ON_STEP
      ? { ...channel, isLost: channel.type !== "stim" && steps > 0 && steps < FEWEST_STEPS }
      : [];
  });
  reportLost(
    inexact.filter(({ isLost }) => isLost),
    variant,
    { onNotice },
  );
  const recoded = inexact
    .filter(({ type, error }) => type === "stim" && error >= 0.5)
    .map(({ name }) => name);
  if (recoded.length > 0) {
    const problem = `The codes of ${quoteList(recoded)} span more values than ${variant.name} has, so some became other codes.`;
    const remedy = widerFormat(variant);
    onNotice?.({ code: "channels-lost", ...advised(problem, remedy), facts: { channels: recoded } });
  }
  const rounded = inexact.filter(({ isLost, name }) => !isLost && !recoded.includes(name));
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
  const clipped = info.chNames.filter((_, i) => quantisers[i].clipped > 0);
  if (clipped.length > 0) {
    const count = quantisers.reduce((sum, quantiser) => sum + quantiser.clipped, 0);
    const message = `Clipped ${counted(count, "sample")} of ${quoteList(clipped)}.`;
    onNotice?.({ code: "samples-clipped", message, facts: { count, channels: clipped } });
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
  }: { variant: Variant; plan: RecordPlan; scales: readonly Storage[]; annotations: AnnotationSignal },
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
