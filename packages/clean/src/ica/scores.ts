// The scores of components. One that the data cannot give is NaN, so that every comparison with it is false.
import type { Epochs, ICA, Info, Picks, Raw } from "@epochal/core-spec";
import { dot } from "@epochal/core-spec/analysis";
import { isNearEyes } from "../near-eyes.js";
import { measureSources } from "./measures.js";
import type { IcaSourcesOptions } from "./sources.js";

/** Hertz. */
const BANDS = { eye: [1, 10], heart: [8, 30], muscle: [7, 45], slow: [1, 5], all: [1, 40] } as const;
const MAINS = [50, 60];
/** A map is frontal when a channel near the eyes has this share of its largest value. */
const FRONTAL_SHARE = 0.8;

export interface WitnessOptions extends IcaSourcesOptions {
  /** The channels that record the eyes. The default is the good EOG channels. Frontal channels always stand in too. */
  readonly eog?: Picks;
  /** The channels that record the heart. The default is the good ECG channels. */
  readonly ecg?: Picks;
}

/** docs/reference/ica.md says what each means. */
export type Scores = Readonly<
  Record<
    | "eog"
    | "frontal"
    | "saccade_ratio"
    | "saccade_ratio_low"
    | "slow"
    | "skewness"
    | "kurtosis"
    | "peaks"
    | "ecg"
    | "pulse"
    | "slope"
    | "line"
    | "opposed"
    | "focus",
    number
  >
>;

export interface Evidence {
  readonly scores: Scores;
  /** The channels behind the scores of the same names, and the one where the map is largest. */
  readonly channels: Readonly<Record<"eog" | "frontal" | "ecg" | "peak", string>>;
  /** Whether the map is largest, or nearly so, near the eyes. Null when no sensor is known to be there. */
  readonly isFrontal: boolean | null;
}

function witnessesOf(info: Info, picks: Picks | undefined, type: string): string[] {
  if (picks === undefined)
    return info.channels
      .filter((channel) => channel.type === type && !info.bads.includes(channel.name))
      .map(({ name }) => name);
  return Array.isArray(picks) && picks.length === 0
    ? []
    : info.pickIndices(picks).map((i) => info.channels[i].name);
}

function spectralScores(
  power: Float64Array,
  freqs: readonly number[],
  { lowpass, lineFreq }: Info,
): Pick<Scores, "slow" | "slope" | "line"> {
  const binsOf = ([low, high]: readonly number[]): number[] =>
    [...freqs.keys()].filter((i) => freqs[i] >= low && freqs[i] <= high);
  const powerIn = (band: readonly number[]): number => binsOf(band).reduce((sum, i) => sum + power[i], 0);
  const bins = binsOf([BANDS.muscle[0], Math.min(BANDS.muscle[1], lowpass)]);
  const logs = bins.map((i) => Math.log(freqs[i]));
  const centred = logs.map((log) => log - logs.reduce((sum, other) => sum + other, 0) / logs.length);
  const mains = (lineFreq ? [lineFreq] : MAINS).map((frequency) => powerIn([frequency - 1, frequency + 1]));
  return {
    slow: powerIn(BANDS.slow) / powerIn(BANDS.all),
    slope:
      lowpass < 30
        ? Number.NaN
        : dot(
            centred,
            bins.map((i) => Math.log(power[i])),
          ) / dot(centred, centred),
    line: Math.max(...mains) / powerIn([1, Number.POSITIVE_INFINITY]),
  };
}

/** The evidence on each component, from data that have a high-pass. */
export async function gatherEvidence(
  value: Raw | Epochs,
  ica: ICA,
  options: WitnessOptions,
): Promise<Evidence[]> {
  const { info } = value;
  const { chNames } = ica;
  // Readers often take an EOG electrode for EEG, and positions may have been added to the data after the fit.
  const frontal = chNames.filter(
    (name, i) =>
      /eog/i.test(name) || [info.channels[info.indexOf(name)], ica.info.channels[i]].some(isNearEyes),
  );
  const groups = [
    { names: witnessesOf(info, options.eog, "eog"), band: BANDS.eye },
    { names: frontal, band: BANDS.eye },
    { names: witnessesOf(info, options.ecg, "ecg"), band: BANDS.heart },
  ];
  const { freqs, power, likeness, courses } = await measureSources(value, ica, groups, options);
  return courses.map((course, index) => {
    const [eog, front, ecg] = likeness.map((group) => group[index] ?? { name: "", r: Number.NaN });
    const weights = ica.maps[index].map((weight, c) => weight / ica.scales[c]);
    const nearEyes = weights.filter((_, c) => frontal.includes(chNames[c]));
    const sizes = weights.map(Math.abs);
    const [first, second = 0] = sizes.toSorted((a, b) => b - a);
    const peak = sizes.indexOf(first);
    const [highest, lowest] = [1, -1].map(
      (sign) => Math.max(0, ...nearEyes.map((weight) => sign * weight)) / first,
    );
    const { ratio, atLeast } = course.saccadeRatio;
    return {
      scores: {
        eog: eog.r,
        frontal: front.r,
        saccade_ratio: ratio,
        saccade_ratio_low: atLeast,
        ...course.shape,
        peaks: course.peaks,
        ecg: ecg.r,
        pulse: course.pulse,
        ...spectralScores(power[index], freqs, info),
        opposed: Math.min(highest, lowest),
        focus: 1 - second / first,
      },
      channels: { eog: eog.name, frontal: front.name, ecg: ecg.name, peak: chNames[peak] },
      isFrontal:
        ica.info.channels[peak].type === "eog" ||
        (frontal.length > 0 ? Math.max(highest, lowest) >= FRONTAL_SHARE : null),
    };
  });
}
