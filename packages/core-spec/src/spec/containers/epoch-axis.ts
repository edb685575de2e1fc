// What the containers with an epoch axis share.

import { badArgument } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import type { Annotations } from "../annotations/annotations.js";
import type { NdArray } from "../arrays/array.js";
import type { Reduction } from "../arrays/reduce.js";
import { selectAll } from "../arrays/selection.js";
import { type DataSource, selectSource } from "../arrays/source.js";
import type { Events } from "../events/events.js";
import { NEW_TRIALS, type Trial, type TrialSelector, Trials, type TrialsInit } from "../events/trials.js";
import type { Table } from "../tables/table.js";
import { sampleToTime } from "../time/samples.js";
import type { ContainerInit } from "./container.js";
import type { TimedContainer } from "./timed.js";

/** One epoch, with its data over the other axes. */
export interface TrialData extends Trial {
  readonly data: NdArray;
}

/** What `Epochs` and `EpochsTFR` both offer. They have different parents, so each hands it to the functions here. */
export interface EpochAxis extends AsyncIterable<TrialData> {
  /** The events, metadata, original indices and drop log. */
  readonly trials: Trials;
  /** Those of the recording. With their `offset` added, onsets are on the clock of the events' samples. */
  readonly annotations: Annotations;
  /** The number of epochs. */
  readonly length: number;
  /** One for each epoch. */
  readonly events: Events;
  /** A row for each epoch. */
  readonly metadata: Table | null;
  /** For each original event, why it was dropped. Empty for those that were kept. */
  readonly dropLog: Trials["dropLog"];
  /** With the chosen epochs, in the order of the indices when those are given. */
  select(selector: TrialSelector): this;
  /** Without the chosen epochs. The drop log gets `reason`, by default `USER`. */
  drop(selector: TrialSelector, reason?: string): this;
  /** With this table, a row for each epoch, in place of its own. */
  setMetadata(metadata: Table | null): this;
  /** For each epoch, the annotations that meet it, whole, with onsets in the epoch's own time. */
  annotationsPerEpoch(): Annotations[];
}

export interface ReduceOptions extends TaskOptions {
  /** The default is `mean`. */
  readonly method?: Exclude<Reduction, "standard_error">;
}

export const MNE_AVERAGE = {
  byEventType: { same: [false], note: "Call select for each condition first." },
  dim: { same: ["epochs"], note: "For the mean of a TFR over a band of frequencies, call toEpochs." },
};

export const AVERAGE: Declared<ReduceOptions> = { of: "average", keys: { method: true }, mne: MNE_AVERAGE };

const BELONGS_IN_TRIALS = "It belongs in the trials, as in { trials: { events, metadata } }.";
const IN_TRIALS = { note: BELONGS_IN_TRIALS };

/** MNE's constructors take these beside the data. */
export const MNE_TRIALS = {
  events: IN_TRIALS,
  eventId: IN_TRIALS,
  metadata: IN_TRIALS,
  selection: IN_TRIALS,
  dropLog: IN_TRIALS,
};

/** The same names, which `toTrials` refuses even when null, as `with({ metadata: null })` would do nothing. */
export const TRIAL_FIELDS: readonly string[] = /* @__PURE__ */ Object.keys(MNE_TRIALS);

interface WithTrials {
  readonly source: DataSource;
  readonly trials: Trials;
}

/** The fields to change in a container whose first axis is its epochs. */
interface EpochChanges {
  readonly data: DataSource;
  readonly trials: Trials;
}

/** Checked trials. Without any, the epochs get the samples 0, 1, 2 and so on and the code 1, as in MNE. */
export function toTrials(fields: ContainerInit & { readonly trials?: TrialsInit | null }): Trials {
  const { info, data, trials: given } = fields;
  const stray = TRIAL_FIELDS.find((key) => key in fields);
  if (stray) throw badArgument(BELONGS_IN_TRIALS, stray);
  const init = given ?? {
    events: Array.from({ length: data?.shape?.[0] }, (_, i) => [i, 0, 1]),
    eventId: { 1: 1 },
  };
  const trials = init instanceof Trials ? init : new Trials(takeOptions(init, NEW_TRIALS, fields));
  return trials.events.sfreq ? trials : trials.with({ events: trials.events.with({ sfreq: info?.sfreq }) });
}

function rowsOf(source: DataSource, positions: readonly number[]): DataSource {
  return selectSource(source, [positions, ...selectAll(source.shape.slice(1))]);
}

export function selectEpochs({ source, trials: all }: WithTrials, selector: TrialSelector): EpochChanges {
  const { positions, trials } = all.select(selector);
  return { data: rowsOf(source, positions), trials };
}

export function dropEpochs(
  { source, trials }: WithTrials,
  selector: TrialSelector,
  reason = "USER",
): EpochChanges {
  const gone = new Set(trials.indices(selector));
  const positions = [...trials.selection.keys()].filter((position) => !gone.has(position));
  return { data: rowsOf(source, positions), trials: trials.take(positions, () => [reason]) };
}

export async function* eachEpoch({ source, trials }: WithTrials): AsyncGenerator<TrialData> {
  for (let index = 0; index < trials.length; index++) {
    const array = await rowsOf(source, [index]).read();
    yield { ...trials.at(index), data: { ...array, shape: array.shape.slice(1) } };
  }
}

export function epochAnnotations(epochs: EpochAxis & TimedContainer): Annotations[] {
  const { annotations, events, sfreq, tmin } = epochs;
  const end = epochs.timeAt(epochs.nTimes);
  return events.items.map(({ sample }) => {
    const zero = sampleToTime(sample, events.sfreq ?? sfreq).sub(annotations.offset ?? 0);
    const items = annotations.overlapping(zero.add(tmin), zero.add(end));
    return annotations.with({ items, origTime: null, offset: null }).shift(zero.neg());
  });
}

/** The name of an average: the one condition, or each with its share, as in `0.50 × left + 0.50 × right`. */
export function describeConditions({ events }: Trials): string {
  const counts = new Map<number, number>(Object.values(events.eventId).map((code) => [code, 0]));
  for (const { code } of events) counts.set(code, (counts.get(code) ?? 0) + 1);
  const present = [...counts].filter(([, count]) => count > 0);
  if (present.length === 1) return events.nameOf(present[0][0]);
  return present
    .map(([code, count]) => `${(count / events.length).toFixed(2)} × ${events.nameOf(code)}`)
    .join(" + ");
}
