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
import { transpose } from "@epochal/core-spec/analysis";
import { advised } from "@epochal/core-spec/diagnostics";
import { median, quoteList } from "@epochal/core-spec/plugin";
import { rowsOf } from "@epochal/signal/kernel";

/** Data that a decomposition applies to. */
export type Series = Raw | Epochs | Evoked;

const PROBED_SAMPLES = 64;
/** A sum of channels is zero under the first share of one channel's size, and clearly not zero over the second. */
const [ZERO, NOT_ZERO] = [1e-3, 0.2];

/** The index in `info` of each channel of the decomposition. */
export function matchChannels(info: Info, ica: ICA): number[] {
  const refuse = (channels: string[], state: string): void => {
    if (channels.length === 0) return;
    const problem = `The decomposition needs channels that ${state}: ${quoteList(channels)}.`;
    throw new EpochalError("ica-other-channels", problem, {
      facts: { channels },
      remedies: [{ goal: "get one that fits", step: "fit again on these data, with the same bad channels" }],
    });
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

/** The size of the sum of some electrodes, over that of a usual one. */
type SizeOfSum = (electrodes: readonly number[]) => number;

function sizesOf(rows: readonly (readonly number[])[]): SizeOfSum {
  const sizeOf: SizeOfSum = (some) =>
    Math.hypot(...rows[0].map((_, t) => some.reduce((sum, i) => sum + rows[i][t], 0)));
  const usual = median(rows.map((_, i) => sizeOf([i])));
  return (some) => sizeOf(some) / usual;
}

/** The reference that one set of values shows and the other lacks: all electrodes sum to zero, or one or two do. */
function ownReference(own: SizeOfSum, other: SizeOfSum, names: readonly string[]): string | undefined {
  const all = [...names.keys()];
  const isOwn = (some: readonly number[]): boolean => own(some) < ZERO && other(some) > NOT_ZERO;
  if (isOwn(all)) return "the average reference";
  const found = [...all.map((i) => [i]), ...all.flatMap((i) => all.slice(i + 1).map((j) => [i, j]))].find(
    isOwn,
  );
  return found && `the reference ${found.map((i) => names[i]).join(" and ")}`;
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
  const inMaps = sizesOf(eeg.map(([i]) => columns[i]));
  // Offsets would outweigh the signals.
  const inData = sizesOf(samples.map((row) => Array.from(row, (sample) => sample - row[0])));
  const [fitted, given] = [ownReference(inMaps, inData, names), ownReference(inData, inMaps, names)];
  if (!fitted && !given) return [stated(ica.info), stated(value.info)];
  return [fitted ?? "another reference", given ?? "another reference"];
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
