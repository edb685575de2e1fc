// Measures each source in one pass over the data, in bounded memory.
import type { Epochs, FloatArray, ICA, Range, Raw } from "@epochal/core-spec";
import { allocateArray, selectionLength } from "@epochal/core-spec/plugin";
import { periodograms, rowsOf, signalsOf } from "@epochal/signal/kernel";
import { Course } from "./course.js";
import { type IcaSourcesOptions, unmixRows } from "./sources.js";
import { badSpans, eyeSpans, notFinite, readStretches, runsOf } from "./stretches.js";

const WINDOW_SECONDS = 2;
/** Hertz. No score looks higher. */
const HIGHEST = 65;

/** Channels to correlate the sources with, within a band in hertz. */
export interface Witnesses {
  readonly names: readonly string[];
  readonly band: readonly [number, number];
}

export interface Measures {
  readonly freqs: readonly number[];
  /** A row per source, in no unit. All zero when no stretch is as long as a window. */
  readonly power: readonly Float64Array[];
  /** For each group of witnesses and each source: the channel that it follows best, and how well, from 0 to 1. */
  readonly likeness: readonly (readonly { readonly name: string; readonly r: number }[])[];
  readonly courses: readonly Course[];
}

/** The sum of the products of two rows' windows over some complex bins: their covariance within that band. */
function bandProduct(a: Float64Array, b: Float64Array, bins: Range, width: number): number {
  let sum = 0;
  for (let window = 0; window < a.length; window += 2 * width) {
    for (let i = window + 2 * bins.start; i < window + 2 * bins.stop; i++) sum += a[i] * b[i];
  }
  return sum;
}

/** For each row, the complex bins of Hann windows that overlap by half, window after window. */
async function spectraOf(
  rows: readonly FloatArray[],
  length: number,
  bins: number,
  options: IcaSourcesOptions,
): Promise<Float64Array[]> {
  const [samples, hop] = [rows[0].length, Math.ceil(length / 2)];
  const array = allocateArray({ shape: [rows.length, samples] });
  for (const [i, row] of rows.entries()) array.data.set(row, i * samples);
  const spectra = rows.map(() => new Float64Array(2 * bins * (Math.floor((samples - length) / hop) + 1)));
  const hann = new Float64Array(length).map((_, i) => Math.sin((Math.PI * (i + 0.5)) / length) ** 2);
  await periodograms(
    signalsOf(array),
    {
      windows: [hann],
      fftLength: length,
      spans: [{ start: 0, stop: samples }],
      hop,
      removeMean: true,
      bins: { start: 0, stop: bins },
      output: "complex",
    },
    (row, segments, values) => spectra[row].set(values, 2 * bins * segments.start),
    options,
  );
  return spectra;
}

/** `value` has the decomposition's channels and the witnesses, among others. */
export async function measureSources(
  value: Raw | Epochs,
  ica: ICA,
  groups: readonly Witnesses[],
  { threads, signal, onNotice, onProgress }: IcaSourcesOptions,
): Promise<Measures> {
  const task = { threads, signal, onNotice };
  const sfreq = value.sfreq.toNumber();
  const witnesses = groups.flatMap(({ names }) => names);
  const names = [...new Set([...ica.chNames, ...witnesses])];
  const picked = value.reorderChannels(names) as Raw | Epochs;
  const runs = runsOf(picked, (raw) => badSpans(raw, ica.info));
  const longest = runs.reduce((most, run) => Math.max(most, selectionLength(run)), 0);
  const length = Math.max(2, Math.min(Math.round(WINDOW_SECONDS * sfreq), longest));
  const bins = Math.floor(Math.min(length / 2, (HIGHEST * length) / sfreq)) + 1;
  const freqs = Array.from({ length: bins }, (_, bin) => (bin * sfreq) / length);
  const components = [...ica.unmixing.keys()];
  const power = components.map(() => new Float64Array(bins));
  const [saccades, fixations] = (["saccade", "fixation"] as const).map((kind) =>
    value.type === "raw" ? eyeSpans(value, kind) : [],
  );
  const courses = components.map(() => new Course(sfreq));
  const pairs = groups.map(({ names, band: [low, high] }) =>
    names.map((name) => ({
      name,
      bins: { start: freqs.filter((f) => f < low).length, stop: freqs.filter((f) => f <= high).length },
      own: 0,
      sources: components.map(() => 0),
      shared: components.map(() => 0),
    })),
  );

  for await (const { rows, start } of readStretches(picked, runs, { signal, onNotice, onProgress })) {
    const sources = rowsOf(await unmixRows(rows.slice(0, ica.chNames.length), ica, components, task));
    const broken = sources[0].findIndex((sample) => !Number.isFinite(sample));
    if (broken >= 0)
      throw notFinite(
        value,
        names[
          Math.max(
            0,
            rows.findIndex((row) => !Number.isFinite(row[broken])),
          )
        ],
        start + broken,
      );
    const within = (spans: readonly Range[]): Range[] =>
      spans
        .filter(
          (span) => span.start >= start && span.stop <= start + rows[0].length && span.stop > span.start,
        )
        .map((span) => ({ start: span.start - start, stop: span.stop - start }));
    const events = { saccades: within(saccades), fixations: within(fixations) };
    for (const [i, source] of sources.entries()) courses[i].add(source, events);
    if (rows[0].length < length) continue;

    const spectra = await spectraOf(
      [...sources, ...witnesses.map((name) => rows[names.indexOf(name)])],
      length,
      bins,
      task,
    );
    for (const i of components) {
      for (let k = 0; k < spectra[i].length; k++) power[i][(k >> 1) % bins] += spectra[i][k] ** 2;
    }
    for (const [w, pair] of pairs.flat().entries()) {
      const witness = spectra[components.length + w];
      const own = bandProduct(witness, witness, pair.bins, bins);
      // A witness may have gaps of its own.
      if (!Number.isFinite(own)) continue;
      pair.own += own;
      for (const i of components) {
        pair.sources[i] += bandProduct(spectra[i], spectra[i], pair.bins, bins);
        pair.shared[i] += bandProduct(spectra[i], witness, pair.bins, bins);
      }
    }
  }
  const likeness = pairs.map((group) =>
    group.length === 0
      ? []
      : components.map((i) =>
          group
            .map(({ name, own, sources, shared }) => ({
              name,
              r: Math.abs(shared[i]) / Math.sqrt(own * sources[i]) || 0,
            }))
            .reduce((best, other) => (other.r > best.r ? other : best)),
        ),
  );
  return { freqs, power, likeness, courses };
}
