// A test in words. They claim a difference between conditions, and never that a cluster's extent or points are significant.
import { type Comparison, expectValue, type TestSettings } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";

export interface ComparisonText {
  /** What was done, for the methods section of a paper. */
  readonly methods: string;
  /** What may be claimed. */
  readonly finding: string;
}

const rounded = (value: number, digits = 3): number => Number(value.toPrecision(digits));

function listed(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} and ${words.at(-1)}` : words.join("");
}

export function describeFloor({ smallestP }: TestSettings): string {
  return `p cannot fall below 1/${Math.round(1 / smallestP)}`;
}

function describeDesign({ conditions, settings }: Comparison): string {
  const { design, observations, statistic, df, tail } = settings;
  const own = conditions.map(({ name, count }) => `${name} (${count} ${observations})`);
  const names = listed(conditions.map(({ name }) => name));
  const pairs = `${names} in ${conditions[0].count} ${observations === "trials" ? "matched sets of trials" : "subjects"}`;
  const what = { one_sample: `${own[0]} with zero`, paired: pairs, independent: listed(own) }[design];
  const tails = tail === 0 ? "two-tailed" : `one-tailed (${tail > 0 ? "upper" : "lower"})`;
  const test = {
    t: `${tails} ${{ one_sample: "one-sample", paired: "paired", independent: "independent-samples" }[design]} t-test`,
    welch: `${tails} Welch's t-test`,
    f: `one-way ${design === "paired" ? "repeated-measures " : ""}F-test`,
  }[statistic];
  return `We compared ${what} with a ${test}${statistic === "welch" ? "" : ` (df = ${df.join(", ")})`}`;
}

function describePoints({ info, freqs, times, settings, statistic }: Comparison): string {
  const span = (values: readonly number[], noun: string, plural: string, unit: string): string => {
    const [low, high] = [Math.min, Math.max].map((pick) =>
      rounded(
        values.reduce((a, b) => pick(a, b)),
        4,
      ),
    );
    return `${counted(values.length, noun, plural)} (${low === high ? low : `${low} to ${high}`} ${unit})`;
  };
  const axes = [
    counted(info.channels.length - info.bads.length, "channel"),
    ...(freqs ? [span(freqs, "frequency", "frequencies", "Hz")] : []),
    ...(times ? [span(times, "time", "times", "s")] : []),
  ];
  let count = 0;
  for (let i = 0; i < statistic.length; i++) if (statistic[i] !== null) count++;
  const edges = settings.edgesLeftOut ? ", leaving out those that edge effects reach" : "";
  return `at ${counted(count, "point")} over ${listed(axes)}${edges}`;
}

function describeValues({ output, baselineMode }: Comparison): string {
  if (output === "signal") return "";
  const what = {
    power: "power",
    amplitude: "amplitude",
    itc: "inter-trial coherence",
    density: "power density",
  }[output];
  const correction = baselineMode
    ? `corrected for the baseline (${baselineMode})`
    : "with no baseline correction";
  return ` The values were ${what}, ${correction}.`;
}

function describeCorrection({ settings }: Comparison): string {
  const { correction, threshold, tfce, statistic, tail, clusterAxes, neighbours } = settings;
  if (correction === "fdr") return "We controlled the false discovery rate (Benjamini & Hochberg, 1995).";
  const symbol = statistic === "f" ? "F" : tail === 0 ? "|t|" : tail > 0 ? "t" : "-t";
  const lists = Object.values(neighbours);
  const links = lists.flat().length;
  const axes = clusterAxes.flatMap((axis) => {
    if (axis !== "channel") return axis;
    return links > 0 ? `neighbouring channels (${rounded(links / lists.length, 2)} for each on average)` : [];
  });
  const over = axes.length > 0 ? `over ${listed(axes)}` : "of single points";
  const { nPermutations, exact, seed } = settings;
  const drawn = exact
    ? `all ${nPermutations} relabellings, so ${describeFloor(settings)}`
    : `${nPermutations} permutations (seed ${seed})`;
  const against = `was tested against the largest in each of ${drawn}`;
  if (correction === "max") return `Each point's ${symbol} ${against} (Nichols & Holmes, 2002).`;
  if (tfce) {
    const values = `E = ${tfce.ePower}, H = ${tfce.hPower}, from ${tfce.start} in steps of ${tfce.step}`;
    return `We used threshold-free cluster enhancement ${over} (${values}; Smith & Nichols, 2009). Each score ${against}.`;
  }
  return `Points with ${symbol} > ${rounded(threshold ?? 0)} formed clusters ${over} (Maris & Oostenveld, 2007). Each cluster's summed statistic ${against}.`;
}

function describeFinding({ conditions, clusters, pValues, settings }: Comparison): string {
  const { alpha, correction, smallestP } = settings;
  const p = (pValues ?? []).reduce<number>(
    (least, value) => Math.min(least, value ?? 1),
    clusters[0]?.p ?? 1,
  );
  const names = conditions.map(({ name }) => name);
  const between = `between ${listed(names.length > 1 ? names : [...names, "zero"])}`;
  const evidence =
    pValues || clusters.length > 0 ? `smallest corrected p = ${rounded(p)}` : "no point passed the threshold";
  if (p > alpha) {
    const why =
      smallestP > alpha
        ? "With so few relabellings, no effect could reach it."
        : "That is no proof that there is none.";
    return `The test does not show a difference ${between} at the level of ${alpha} (${evidence}). ${why}`;
  }
  const caution = {
    cluster:
      "A cluster's times, frequencies and channels describe it: the test does not show where the difference starts or ends.",
    tfce: "A point's score draws on its neighbours, so the test does not show where the difference starts or ends.",
    max: "Outside the points that pass, there may be a difference too.",
    fdr: `On average, up to ${rounded(100 * alpha)}% of the points that pass are false discoveries.`,
  }[correction];
  return `The test shows a difference ${between} (${evidence}). ${caution}`;
}

/** What a test did and what it found, in sentences for a paper. */
export function describeComparison(comparison: Comparison): ComparisonText {
  expectValue(comparison, "comparison");
  return {
    methods: `${describeDesign(comparison)} ${describePoints(comparison)}.${describeValues(comparison)} ${describeCorrection(comparison)}`,
    finding: describeFinding(comparison),
  };
}
