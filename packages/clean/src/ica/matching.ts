// Holds data against a decomposition: its channels by name, and its reference.
import {
  EpochalError,
  type Epochs,
  type Evoked,
  type ICA,
  type Info,
  type Raw,
  type TaskOptions,
} from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { transpose } from "@epochal/core-spec/matrices";
import { quoteList } from "@epochal/core-spec/plugin";
import { rowsOf } from "@epochal/signal/kernel";

/** Data that a decomposition applies to. */
export type Series = Raw | Epochs | Evoked;

const PROBED_SAMPLES = 256;
/** A sum of channels is zero when it has under this share of one channel's size. */
const ZERO = 1e-3;

/** The index in `info` of each channel of the decomposition. */
export function matchChannels(info: Info, ica: ICA): number[] {
  const refuse = (channels: string[], state: string): void => {
    if (channels.length === 0) return;
    const problem = `The decomposition needs channels that ${state}: ${quoteList(channels)}.`;
    throw new EpochalError("ica-other-channels", problem, { facts: { channels } });
  };
  const { chNames } = ica;
  const indices = chNames.map((name) => info.indexOf(name));
  refuse(
    chNames.filter((_, i) => indices[i] < 0),
    "the data lack",
  );
  const isOther = ({ unit }: { unit: string }, i: number): boolean =>
    unit !== "" && ![unit, ""].includes(info.channels[indices[i]].unit);
  refuse(
    ica.info.channels.filter(isOther).map(({ name }) => name),
    "have another unit in the data",
  );
  refuse(
    info.bads.filter((name) => chNames.includes(name) && !ica.info.bads.includes(name)),
    "are marked as bad",
  );
  return indices;
}

/** The reference that electrodes' values show: their sum is zero, or one of them is, or the sum of two. */
function shownReference(rows: readonly ArrayLike<number>[], names: readonly string[]): string | null {
  const sizeOf = (some: readonly ArrayLike<number>[]): number => {
    let squares = 0;
    for (let t = 0; t < rows[0].length; t++) squares += some.reduce((sum, row) => sum + row[t], 0) ** 2;
    return Math.sqrt(squares);
  };
  const zero = ZERO * rows.map((row) => sizeOf([row])).sort((a, b) => a - b)[rows.length >> 1];
  if (!(zero > 0)) return null;
  if (sizeOf(rows) < zero) return "the average reference";
  const single = rows.findIndex((row) => sizeOf([row]) < zero);
  if (single >= 0) return `the reference ${names[single]}`;
  for (const [i, row] of rows.entries()) {
    const j = rows.findIndex((other, j) => j > i && sizeOf([row, other]) < zero);
    if (j >= 0) return `the reference ${names[i]} and ${names[j]}`;
  }
  return "another reference";
}

/** What the info states about the reference and the projections of these channels. */
function statedReference({ customRefApplied, projs }: Info, names: readonly string[]): string {
  const active = projs.filter(
    ({ active, chNames }) => active && chNames.some((name) => names.includes(name)),
  );
  const reference = ["the recorded reference", "a new reference"][customRefApplied] ?? "a surface Laplacian";
  const descriptions = active.map(({ description }) => description);
  return active.length > 0 ? `${reference} and the projections ${quoteList(descriptions)}` : reference;
}

/** The references of the fit and of the data. The info cannot tell one new reference from another, but values can. */
async function referencesOf(value: Series, ica: ICA, options: TaskOptions): Promise<[string, string]> {
  const stated = (info: Info): string => statedReference(info, ica.chNames);
  const eeg = [...ica.info.channels.entries()].filter(([, { type }]) => type === "eeg");
  // A few maps can hide a channel by chance.
  if (eeg.length < 3 || ica.nComponents < 3 || value.shape.includes(0))
    return [stated(ica.info), stated(value.info)];
  const names = eeg.map(([, { name }]) => name);
  const length = value.shape[value.shape.length - 1];
  const start = Math.max(0, (length - PROBED_SAMPLES) >> 1);
  const selection = [
    ...(value.type === "epochs" ? [[0]] : []),
    names.map((name) => value.info.indexOf(name)),
    { start, stop: Math.min(length, start + PROBED_SAMPLES) },
  ];
  const samples = rowsOf(await value.source.read(selection, { signal: options.signal, onNotice() {} }));
  const columns = transpose(ica.maps);
  const [fitted, given] = [eeg.map(([i]) => columns[i]), samples].map((rows) => shownReference(rows, names));
  return fitted && given && fitted !== given ? [fitted, given] : [stated(ica.info), stated(value.info)];
}

/** Gives a notice when the data have another reference than those of the fit. */
export async function checkReference(value: Series, ica: ICA, options: TaskOptions): Promise<void> {
  const [fitted, given] = await referencesOf(value, ica, options);
  if (fitted === given) return;
  options.onNotice?.({
    code: "ica-other-reference",
    ...advised(`The decomposition was fitted with ${fitted}, but the data have ${given}.`, {
      goal: "make its components match the artefacts",
      step: "remove them before you change the reference, or fit again",
    }),
    facts: { fitted, given },
  });
}
