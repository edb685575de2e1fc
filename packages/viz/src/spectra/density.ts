import { EpochalError, readBlocks, type Spectrum, type TaskOptions } from "@epochal/core-spec";
import { badArgument, stridesOf } from "@epochal/core-spec/plugin";
import { describeData, listed } from "../figure/captions.js";

/**
 * For each of the channels, the power density by frequency, as the mean over epochs and segments. Segments
 * that are NaN, as those in bad spans are, do not count. Coefficients become power, and tapers are weighted.
 */
export async function meanDensity(
  spectrum: Spectrum,
  picks: readonly number[],
  { signal, onNotice }: TaskOptions,
): Promise<Float64Array[]> {
  const { source, axes, weights, freqs } = spectrum.pick(picks);
  if (source.shape.includes(0)) throw new EpochalError("no-epochs", "This spectrum holds no epoch to draw.");
  const energy = weights?.reduce((sum, weight) => sum + weight ** 2, 0) ?? 1;
  // MNE's multitaper density is twice the weighted mean square of the tapers' coefficients.
  const shares = weights?.map(
    (weight) => ((source.complex ? 2 : 1) * weights.length * weight ** 2) / energy,
  ) ?? [1];
  const perHertz = spectrum.normalization === "length" ? 1 / spectrum.info.sfreq.toNumber() : 1;
  const [sums, counts] = [0, 1].map(() => picks.map(() => new Float64Array(freqs.length)));
  for await (const { ranges, array } of readBlocks(source, { signal, onNotice })) {
    const { data, shape } = array;
    const strides = stridesOf(array);
    const [channel, taper, frequency] = (["channel", "taper", "frequency"] as const).map((name) => {
      const axis = axes.indexOf(name);
      return (at: number): number =>
        axis < 0 ? 0 : ranges[axis].start + (Math.floor(at / strides[axis]) % shape[axis]);
    });
    for (let at = 0; at < data.length; at += source.complex ? 2 : 1) {
      const power = source.complex ? data[at] ** 2 + data[at + 1] ** 2 : data[at];
      if (Number.isNaN(power)) continue;
      const [row, column] = [channel(at), frequency(at)];
      sums[row][column] += shares[taper(at)] * perHertz * power;
      counts[row][column]++;
    }
  }
  return sums.map((row, i) => row.map((sum, column) => sum / counts[i][column]));
}

/** `left, 80 epochs, Welch`. */
export function spectrumNote(spectrum: Spectrum, signed: boolean): string {
  const { method } = spectrum;
  return listed(
    describeData(spectrum, signed),
    method !== "unknown" && method.replace(/^./, (first) => first.toUpperCase()),
  );
}

/** Refuses the first of these options that is set, as signed power has no logarithm, root or share. */
export function refuseForSigned(options: Readonly<Record<string, boolean | undefined>>): void {
  const field = Object.keys(options).find((name) => options[name]);
  if (field)
    throw badArgument(
      "These values can be negative, as a difference is, so they can only be shown as they are.",
      field,
      {
        goal: "compare levels",
        step: "draw each condition's own spectrum",
      },
    );
}
