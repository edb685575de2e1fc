import { EpochalError, Rational } from "@epochal/core-spec";

const FIELD_WIDTH = 8;
/** Records last from a hundredth of a second to this, unless the rate is below 1 Hz. */
const LONGEST_SECONDS = 10;
const SHORTEST_SECONDS = 0.01;
/** Padding a recording by 1% is as bad as records e times too long or too short. */
const PADDING_WEIGHT = 100;

/** EDFlib, and so pyedflib, refuses a record of over 10 MiB. The samples may take half of this. */
export const MOST_RECORD_BYTES = 10_000_000;

export interface RecordPlan {
  readonly perRecord: number;
  /** As the header spells it. */
  readonly duration: string;
  readonly count: number;
  /** The rate that a reader will find. */
  readonly sfreq: Rational;
}

/**
 * Chooses the length of a record. The header has 8 characters for its duration, and records are whole, so in
 * order of weight: the rate stays exact, or as near as can be; nothing is padded; it lasts about a second,
 * or less where that would pad a short recording by much. `frameBytes` is what one sample of all channels takes.
 */
export function planRecords(sfreq: Rational, nTimes: number, frameBytes: number): RecordPlan {
  const hertz = sfreq.toNumber();
  let best: { plan: RecordPlan; costs: number[] } | undefined;
  const most = Math.min(
    10 ** 6,
    Math.floor(MOST_RECORD_BYTES / 2 / frameBytes),
    Math.ceil(Math.max(hertz * LONGEST_SECONDS, LONGEST_SECONDS)),
  );
  for (
    let perRecord = Math.ceil(Math.min(hertz * SHORTEST_SECONDS, most / 2));
    perRecord <= most;
    perRecord++
  ) {
    const seconds = perRecord / hertz;
    const duration = String(
      Number(seconds.toFixed(Math.max(0, FIELD_WIDTH - 1 - String(Math.floor(seconds)).length))),
    );
    const count = Math.ceil(nTimes / perRecord);
    // Other readers divide doubles, so the rate must come out right that way too.
    const costs = [
      Math.abs(perRecord / Number(duration) / hertz - 1),
      nTimes % perRecord === 0 ? 0 : 1,
      Math.abs(Math.log(seconds)) + (PADDING_WEIGHT * (count * perRecord - nTimes)) / nTimes,
    ];
    const differing = costs.findIndex((cost, i) => cost !== best?.costs[i]);
    if (
      duration.length > FIELD_WIDTH ||
      String(count).length > FIELD_WIDTH ||
      (best && !(costs[differing] < best.costs[differing]))
    )
      continue;
    best = { costs, plan: { perRecord, duration, count, sfreq: Rational.of(perRecord).div(duration) } };
  }
  if (!best)
    throw new EpochalError(
      "unsupported",
      `${nTimes} samples at ${hertz} Hz do not fit the format's records.`,
    );
  return best.plan;
}
