// What a row of the table is about: a trial, the average of a condition, or data without trials.
import { type Row, readBlocks, type TaskOptions, type Trials } from "@epochal/core-spec";
import { conditionOf } from "@epochal/core-spec/analysis";
import {
  badArgument,
  counted,
  elementCount,
  quote,
  selectAll,
  selectSource,
} from "@epochal/core-spec/plugin";
import type { Analysed } from "../trials/values.js";
import { meanOf } from "./curves.js";
import type { Site } from "./region.js";

export interface Measured {
  /** The cells that say what was measured. */
  readonly labels: Row;
  /** One for each site. */
  readonly curves: readonly Float64Array[];
  /** For an average of trials: for each site, the mean of each trial's curve. */
  readonly trialMeans?: readonly Float64Array[];
}

/** For each trial, or once, each site's mean over its channels and over any axis between those and the last. */
async function* curvesOf(
  value: Analysed,
  sites: readonly Site[],
  options: TaskOptions,
): AsyncGenerator<Float64Array[]> {
  const axis = value.axes.indexOf("channel");
  const needed = [...new Set(sites.flatMap(({ channels }) => channels))].sort((a, b) => a - b);
  const rowOf = new Map(needed.map((channel, row) => [channel, row]));
  const source = selectSource(value.source, [
    ...selectAll(value.shape).slice(0, axis),
    needed,
    ...selectAll(value.shape).slice(axis + 1),
  ]);
  const length = value.shape[value.shape.length - 1];
  const perChannel = elementCount(value.shape.slice(axis + 1));
  const { signal, onNotice, onProgress } = options;
  for await (const { array } of readBlocks(source, {
    signal,
    onNotice,
    onProgress,
    axes: axis > 0 ? [0] : [],
  })) {
    for (let trial = 0; trial < array.data.length; trial += needed.length * perChannel) {
      yield sites.map(({ channels }) => {
        const sums = new Float64Array(length);
        for (const channel of channels) {
          const first = trial + (rowOf.get(channel) as number) * perChannel;
          for (let at = first; at < first + perChannel; at += length)
            for (let i = 0; i < length; i++) sums[i] += array.data[at + i];
        }
        const count = (channels.length * perChannel) / length;
        return sums.map((sum) => sum / count);
      });
    }
  }
}

/** Each trial, or the data as they are when they have none. */
export async function* eachAsItIs(
  value: Analysed,
  sites: readonly Site[],
  options: TaskOptions,
): AsyncGenerator<Measured> {
  const trials = "trials" in value ? value.trials : null;
  let index = 0;
  for await (const curves of curvesOf(value, sites, options)) {
    if (trials) {
      const condition = trials.events.nameOf(trials.events.items[index].code);
      yield { labels: { epoch: trials.selection[index++], condition }, curves };
    } else if ("nave" in value && value.nave !== null) {
      const { count = null, unit = "unknown" } = value.composition ?? {};
      const counts: Row = unit === "unknown" ? { nave: value.nave } : { [`n_${unit}`]: count };
      yield { labels: { condition: conditionOf(value), ...counts }, curves };
    } else yield { labels: {}, curves };
  }
}

/** The positions of each condition's trials. Tags may share trials. */
export function conditionsOf(
  trials: Trials,
  tags: true | readonly string[],
  needsTwo: boolean,
): Map<string, number[]> {
  const names = trials.events.items.map(({ code }) => trials.events.nameOf(code));
  const conditions = new Map(
    tags === true
      ? [...new Set(names)].sort().map((name) => [name, [...names.keys()].filter((i) => names[i] === name)])
      : tags.map((tag) => [tag, trials.indices(tag)]),
  );
  for (const [name, { length }] of conditions) {
    if (length >= (needsTwo ? 2 : 1)) continue;
    const need = needsTwo ? "a measurement error needs two" : "an average needs one";
    throw badArgument(`The condition ${quote(name)} has ${counted(length, "trial")}, and ${need}.`);
  }
  return conditions;
}

/** The average of each condition, from one pass over the trials. */
export async function* eachCondition(
  value: Analysed,
  sites: readonly Site[],
  conditions: ReadonlyMap<string, readonly number[]>,
  options: TaskOptions,
): AsyncGenerator<Measured> {
  const averages = [...conditions].map(([condition, positions]) => ({
    labels: { condition, n_trials: positions.length },
    ranks: new Map(positions.map((position, rank) => [position, rank])),
    curves: sites.map(() => new Float64Array(value.shape[value.shape.length - 1])),
    trialMeans: sites.map(() => new Float64Array(positions.length)),
  }));
  let position = 0;
  for await (const own of curvesOf(value, sites, options)) {
    for (const { ranks, curves, trialMeans } of averages) {
      const rank = ranks.get(position);
      if (rank === undefined) continue;
      for (const [site, curve] of own.entries()) {
        trialMeans[site][rank] = meanOf(curve);
        for (let i = 0; i < curve.length; i++) curves[site][i] += curve[i] / ranks.size;
      }
    }
    position++;
  }
  yield* averages;
}
