import { type Epochs, type EpochsTFR, expectValue, type TrialSelector } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, quote } from "@epochal/core-spec/plugin";
import { expectList } from "../channels/matching.js";
import { Random } from "../random.js";

export interface EqualizeOptions {
  /**
   * Which epochs stay: those closest in time to the smallest condition's (`mintime`, the default), the first
   * (`truncate`), or a `random` choice.
   */
  readonly method?: "mintime" | "truncate" | "random";
  /** For `random`. The default is 0. */
  readonly seed?: number;
}

const MNE_RANDOM = { randomState: { use: "seed" }, rng: { use: "seed" } } as const;

const EQUALIZE_EPOCH_COUNTS: Declared<EqualizeOptions> = {
  of: "equalizeEpochCounts",
  keys: { method: true, seed: true },
  mne: MNE_RANDOM,
};

const EQUALIZE_EVENT_COUNTS: Declared<EqualizeOptions & { readonly eventIds?: readonly TrialSelector[] }> = {
  of: "equalizeEventCounts",
  keys: { eventIds: true, method: true, seed: true },
  mne: MNE_RANDOM,
};

const REASON = "EQUALIZED_COUNT";

/**
 * The positions to drop from `samples`, one at a time: each time the one that leaves the rest closest, rank by
 * rank, to `target`. Ranks beyond the target's end count against its last sample, at half the weight.
 */
function furthestInTime(samples: readonly number[], target: readonly number[]): number[] {
  const kept = [...samples.keys()];
  const dropped: number[] = [];
  const cost = (rank: number, position: number): number =>
    (rank < target.length ? 2 : 1) * Math.abs(samples[position] - target[Math.min(rank, target.length - 1)]);
  if (target.length < 2) {
    const nearest = target.length === 0 ? -1 : kept.reduce((a, b) => (cost(0, b) < cost(0, a) ? b : a));
    return kept.filter((position) => position !== nearest);
  }
  while (kept.length > target.length) {
    // Sparing one candidate for the next changes who holds a single rank, so a running sum ranks them all.
    let [best, least, total] = [0, 0, 0];
    for (let rank = 0; rank + 1 < kept.length; rank++) {
      total += cost(rank, kept[rank]) - cost(rank, kept[rank + 1]);
      if (total < least) [best, least] = [rank + 1, total];
    }
    dropped.push(...kept.splice(best, 1));
  }
  return dropped;
}

/** For each condition's event samples, the positions to drop. */
function surplus(
  conditions: readonly (readonly number[])[],
  { method = "mintime", seed = 0 }: EqualizeOptions,
): number[][] {
  checkChoice(method, ["mintime", "truncate", "random"], "method");
  const smallest = conditions.reduce((a, b) => (b.length < a.length ? b : a));
  const random = new Random(seed);
  return conditions.map((samples) => {
    if (method === "mintime") return furthestInTime(samples, smallest);
    return (method === "random" ? random.shuffled([...samples.keys()]) : [...samples.keys()]).slice(
      smallest.length,
    );
  });
}

/**
 * With as many epochs in each condition as the smallest has. A condition is anything that `select` takes, and the
 * default is each code that has a name. Epochs in no condition stay. The drop log gets `EQUALIZED_COUNT`.
 */
export function equalizeEventCounts<Value extends Epochs | EpochsTFR>(
  value: Value,
  options: EqualizeOptions & { readonly eventIds?: readonly TrialSelector[] } = {},
): Value {
  options = takeOptions(options, EQUALIZE_EVENT_COUNTS);
  const { trials, events } = expectValue(value, "epochs", "epochs_tfr");
  const named = Object.values(events.eventId);
  const codes = new Set(named.length > 0 ? named : events.items.map(({ code }) => code));
  const {
    eventIds = [...codes].map(
      (code): TrialSelector =>
        (trial) =>
          trial.code === code,
    ),
  } = options;
  if (!Array.isArray(eventIds) || eventIds.length === 0)
    throw badArgument("Give a list of conditions.", "eventIds");
  const groups = eventIds.map((selector) => trials.indices(selector));
  const empty = groups.findIndex(({ length }) => length === 0);
  if (empty >= 0 && value.length > 0) {
    const name = options.eventIds ? `number ${empty + 1}` : quote(events.nameOf([...codes][empty]));
    throw badArgument(`The condition ${name} has no epoch, so equal counts would leave none.`, "eventIds");
  }
  if (new Set(groups.flat()).size < groups.flat().length)
    throw badArgument("An epoch is in two of the conditions. They must not overlap.", "eventIds");
  const dropped = surplus(
    groups.map((group) => group.map((position) => events.items[position].sample)),
    options,
  );
  return value.drop(
    dropped.flatMap((positions, i) => positions.map((at) => groups[i][at])),
    REASON,
  ) as Value;
}

/** The sets, each with as many epochs as the smallest has. */
export function equalizeEpochCounts<Value extends Epochs | EpochsTFR>(
  values: readonly Value[],
  options: EqualizeOptions = {},
): Value[] {
  options = takeOptions(options, EQUALIZE_EPOCH_COUNTS);
  const samples = expectList(values, "epochs", "epochs_tfr").map(({ events }) =>
    events.items.map(({ sample }) => sample),
  );
  return surplus(samples, options).map((positions, i) => values[i].drop(positions, REASON) as Value);
}
