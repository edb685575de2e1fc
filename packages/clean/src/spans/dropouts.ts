// Spans in which a channel has no signal. They are exact to the sample.
import { type Annotations, expectValue, type Picks, type Raw, type TaskOptions } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { checkPositive, goodChannels } from "../arguments.js";
import { type Run, samplesIn, toAnnotations } from "./marks.js";
import { scan } from "./scan.js";

export interface SpanOptions extends TaskOptions {
  /** The default is the data channels that are not bad. */
  readonly picks?: Picks;
}

export interface AnnotateFlatOptions extends SpanOptions {
  /** Seconds. The default is 0.1. */
  readonly minDuration?: number;
}

const ANNOTATE_NAN: Declared<SpanOptions> = { of: "annotateNan", keys: { picks: true } };
const ANNOTATE_FLAT: Declared<AnnotateFlatOptions> = {
  of: "annotateFlat",
  keys: { picks: true, minDuration: true },
};

/** At a low rate, a few equal samples in a row are chance. */
const FEWEST_FLAT_SAMPLES = 8;

/** Spans `BAD_NAN`, each with the channels whose samples are not finite in it. The extra `samples` counts them for one channel. */
export async function annotateNan(raw: Raw, options: SpanOptions = {}): Promise<Annotations> {
  options = takeOptions(options, ANNOTATE_NAN);
  const channels = goodChannels(expectValue(raw, "raw").info, options.picks);
  const gaps = channels.map((): { start: number; stop: number }[] => []);
  await scan(raw, channels, options, (values, row, start) => {
    for (let i = 0; i < values.length; i++) {
      if (Number.isFinite(values[i])) continue;
      const last = gaps[row].at(-1);
      if (last?.stop === start + i) last.stop++;
      else gaps[row].push({ start: start + i, stop: start + i + 1 });
    }
  });
  const runs = gaps.flatMap((own, row) =>
    own.map((gap) => ({ ...gap, channel: channels[row], extras: { samples: gap.stop - gap.start } })),
  );
  return toAnnotations(raw, "BAD_NAN", runs);
}

/**
 * Spans `BAD_flat`, each with the channels that hold one value throughout it, as in a dropout or at the amplifier's
 * limit. The extra `value` is that of the first channel. Call it before any filter, after which no two samples are equal.
 */
export async function annotateFlat(raw: Raw, options: AnnotateFlatOptions = {}): Promise<Annotations> {
  options = takeOptions(options, ANNOTATE_FLAT);
  const { picks, minDuration = 0.1 } = options;
  const channels = goodChannels(expectValue(raw, "raw").info, picks);
  checkPositive({ minDuration });
  const least = Math.max(FEWEST_FLAT_SAMPLES, samplesIn(raw, minDuration));
  const held = channels.map(() => ({ value: Number.NaN, start: 0 }));
  const runs: Run[] = [];
  const close = (row: number, stop: number): void => {
    const { value, start } = held[row];
    if (stop - start >= least && Number.isFinite(value))
      runs.push({ start, stop, channel: channels[row], extras: { value } });
  };
  await scan(raw, channels, options, (values, row, start) => {
    const state = held[row];
    for (let i = 0; i < values.length; i++) {
      if (values[i] === state.value) continue;
      close(row, start + i);
      state.value = values[i];
      state.start = start + i;
    }
  });
  for (const row of channels.keys()) close(row, raw.nTimes);
  return toAnnotations(raw, "BAD_flat", runs);
}
