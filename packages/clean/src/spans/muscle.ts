import { type Annotations, EpochalError, expectValue, type Raw } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, median } from "@epochal/core-spec/plugin";
import { filter } from "@epochal/signal";
import { checkPositive, goodChannels } from "../arguments.js";
import { measureCells, runsAbove, windowEnds } from "./cells.js";
import type { SpanOptions } from "./dropouts.js";
import { samplesIn, toAnnotations } from "./marks.js";

export interface AnnotateMuscleOptions extends SpanOptions {
  /** The band in hertz. The default is the highest of 110 to 140, 65 to 95 and 30 to 45 that the data hold. */
  readonly filterFreq?: readonly [number, number];
  /** A channel is marked where its amplitude in the band is this many times its own median. The default is 4. */
  readonly factor?: number;
}

const ANNOTATE_MUSCLE: Declared<AnnotateMuscleOptions> = {
  of: "annotateMuscle",
  keys: { picks: true, filterFreq: true, factor: true },
  mne: {
    threshold: {
      use: "factor",
      note: "Each channel is compared with its own median, and no z scores are summed.",
    },
    chType: { use: "picks" },
    minLengthGood: { note: "Spans are joined only where they touch." },
  },
};

/** The lower two avoid the mains at 50 and 60 Hz. */
const BANDS = [
  [110, 140],
  [65, 95],
  [30, 45],
] as const;
const WINDOW_SECONDS = 0.3;
const SLOPE_HERTZ = 4;

function bandOf({ info }: Raw, { filterFreq }: AnnotateMuscleOptions): readonly [number, number] {
  const top = Math.min(info.lowpass, info.sfreq.toNumber() / 2 - SLOPE_HERTZ);
  if (filterFreq === undefined) {
    const band = BANDS.find(([, high]) => high <= top);
    if (band) return band;
    const problem = `Muscle shows above 30 Hz and is sought up to at least 45 Hz, but these data end at ${top} Hz. Mark it before a low-pass or resampling.`;
    throw new EpochalError("band-missing", problem, { facts: { lowpass: top } });
  }
  const [low = 0, high = 0] = Array.isArray(filterFreq) ? filterFreq : [];
  if (low > SLOPE_HERTZ && low < high && high <= top) return filterFreq;
  throw badArgument(
    `Give a lower and a higher frequency between ${SLOPE_HERTZ} and ${top} Hz.`,
    "filterFreq",
  );
}

/**
 * Spans `BAD_muscle`, each with the channels that have a burst of high frequencies in it. The extras are the largest
 * `ratio` to a channel's usual amplitude, and the band as `fmin` and `fmax`. Call it before a low-pass.
 */
export async function annotateMuscle(raw: Raw, options: AnnotateMuscleOptions = {}): Promise<Annotations> {
  options = takeOptions(options, ANNOTATE_MUSCLE);
  const { picks, factor = 4, onNotice } = options;
  const channels = goodChannels(expectValue(raw, "raw").info, picks);
  checkPositive({ factor });
  const [fmin, fmax] = bandOf(raw, options);
  const slopes = { lTransBandwidth: SLOPE_HERTZ, hTransBandwidth: SLOPE_HERTZ };
  const passed = filter(raw, { lFreq: fmin, hFreq: fmax, ...slopes, picks: channels, onNotice });
  const cells = await measureCells(passed, channels, options);
  const ends = windowEnds(cells, WINDOW_SECONDS);
  const runs = cells.rows.flatMap(({ sizes }, row) => {
    const amplitudes = sizes.map((_, first) => {
      let squares = 0;
      for (let cell = first; cell < ends[first]; cell++) squares += sizes[cell] ** 2;
      return Math.sqrt(squares / (ends[first] - first));
    });
    const usual = median(amplitudes);
    if (!(usual > 0)) return [];
    return runsAbove(cells, ends, amplitudes, factor * usual).map((run) => {
      const ratio = run.size / usual;
      return { ...run, channel: channels[row], size: ratio, extras: { ratio, fmin, fmax } };
    });
  });
  return toAnnotations(raw, "BAD_muscle", runs, samplesIn(raw, 2 * WINDOW_SECONDS));
}
