// Any TFR as real values over channel x frequency x time, worked out only where it is read.
import {
  type AnyTFR,
  AverageTFR,
  type DataSource,
  EpochalError,
  readBlocks,
  type Selection,
  type TaskOptions,
} from "@epochal/core-spec";
import {
  allocateArray,
  defineSource,
  indicesOf,
  selectAll,
  selectionLength,
  selectSource,
} from "@epochal/core-spec/plugin";

/** Channels that are shown as one: a single channel, or a pair of planar gradiometers. */
export type Site = readonly number[];

/** With an axis of length 1 for the epochs and for the tapers where the data have none. */
function withAllAxes({ source, axes }: AnyTFR): DataSource {
  const all = ["epoch", "channel", "taper", "frequency", "time"] as const;
  return defineSource({
    ...source,
    shape: all.map((axis) => source.shape[axes.indexOf(axis)] ?? 1),
    read: async (selection, options) => ({
      ...(await source.read(
        selection.filter((_, i) => axes.includes(all[i])),
        options,
      )),
      shape: selection.map(selectionLength),
    }),
  });
}

/** What each taper counts for, at one frequency. */
function taperShares(tfr: AnyTFR, count: number, frequency: number): number[] {
  const squares = Array.from({ length: count }, (_, taper) => (tfr.weights?.[taper]?.[frequency] ?? 1) ** 2);
  const total = squares.reduce((a, b) => a + b);
  // Tapered coefficients are two-sided; MNE's multitaper power is twice their weighted mean square.
  const sides = tfr.source.complex && tfr.axes.includes("taper") ? 2 : 1;
  return squares.map((square) => (sides * square) / total);
}

async function readAverage(
  tfr: AnyTFR,
  sites: readonly Site[],
  [, frequency, time]: Selection,
  { signal, onNotice }: TaskOptions,
): Promise<Float64Array> {
  const source = withAllAxes(tfr);
  const isPhase = tfr.output === "phase";
  // Each taper has a phase of its own, and only the first's is that of the signal.
  const tapers = { start: 0, stop: isPhase ? 1 : source.shape[2] };
  const shares = indicesOf(frequency).map((index) => taperShares(tfr, tapers.stop, index));
  const siteOf = sites.flatMap((site, index) => site.map(() => index));
  const [nFreqs, nTimes] = [selectionLength(frequency), selectionLength(time)];
  const shape = [sites.length, nFreqs, nTimes];
  const sums = allocateArray({ shape }).data as Float64Array;
  const sines = isPhase ? allocateArray({ shape }).data : sums;
  const selected = selectSource(source, [selectAll(source.shape)[0], sites.flat(), tapers, frequency, time]);

  for await (const { ranges, array } of readBlocks(selected, { axes: [1, 0, 3], signal, onNotice })) {
    const [, nChannels, nTapers, nRows] = array.shape;
    const { data } = array;
    for (let row = 0; row < array.shape[0] * nChannels * nTapers * nRows; row++) {
      const f = ranges[3].start + (row % nRows);
      const site = siteOf[ranges[1].start + (Math.floor(row / nRows / nTapers) % nChannels)];
      const share = shares[f][Math.floor(row / nRows) % nTapers] / source.shape[0] / sites[site].length;
      for (let t = 0, from = row * nTimes, to = (site * nFreqs + f) * nTimes; t < nTimes; t++, from++, to++) {
        if (source.complex) sums[to] += share * (data[2 * from] ** 2 + data[2 * from + 1] ** 2);
        else sums[to] += share * (isPhase ? Math.cos(data[from]) : data[from]);
        if (isPhase) sines[to] += share * Math.sin(data[from]);
      }
    }
  }
  return isPhase ? sums.map((cosine, i) => Math.atan2(sines[i], cosine)) : sums;
}

/**
 * The mean over epochs, tapers and each site's channels. Coefficients become power first, and phases are
 * averaged on the circle. The mean power of a gradiometer pair is the square of its RMS amplitude.
 */
export function realAverage(tfr: AnyTFR, sites: readonly Site[]): AverageTFR {
  if (tfr.shape.includes(0)) throw new EpochalError("no-epochs", "This TFR holds no epoch to draw.");
  const data = defineSource({
    shape: [sites.length, tfr.freqs.length, tfr.nTimes],
    read: async (selection, options) => ({
      data: await readAverage(
        tfr,
        indicesOf(selection[0]).map((index) => sites[index]),
        selection,
        options,
      ),
      shape: selection.map(selectionLength),
    }),
  });
  const { freqs, tmin, baseline, edgeFree } = tfr;
  const info = tfr.info.pick(sites.map(([first]) => first));
  const output = tfr.output === "complex" ? "power" : tfr.output;
  const nave = tfr.type === "epochs_tfr" ? tfr.length : undefined;
  return new AverageTFR({
    info,
    data,
    freqs,
    tmin,
    baseline,
    edgeFree,
    output,
    nave,
    ...(tfr.type === "average_tfr" && { comment: tfr.comment, composition: tfr.composition }),
  });
}
