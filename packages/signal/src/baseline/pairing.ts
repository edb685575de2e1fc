import { Rational, type RationalLike } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, firstIndexWhere } from "@epochal/core-spec/plugin";

export interface PairingOptions {
  /** An epoch's partner is the nearest baseline event at or before its own event (the default), or at or after. */
  readonly pairing?: "previous" | "next";
  /** Seconds. An event further away than this is no partner. By default there is no limit. */
  readonly maxGap?: RationalLike | null;
}

export const PAIRING: Keys<PairingOptions> = { pairing: true, maxGap: "nullable" };

/** The reasons in a drop log for an epoch without a baseline. */
export const NO_PARTNER = "NO_BASELINE_EVENT";
export const PARTNER_DROPPED = "BASELINE_DROPPED";

/**
 * For each time, the position of its partner among `candidates`, or -1. No pair reaches across one of the
 * sorted `joints`, where one recording ends and the next starts.
 */
export function pairByTime(
  times: readonly Rational[],
  candidates: readonly Rational[],
  joints: readonly Rational[],
  { pairing = "previous", maxGap = null }: PairingOptions,
): number[] {
  checkChoice(pairing, ["previous", "next"], "pairing");
  const limit = maxGap === null ? null : Rational.from(maxGap);
  if (limit && limit.sign < 0) throw badArgument("The largest gap cannot be negative.", "maxGap");
  const order = [...candidates.keys()].sort((a, b) => candidates[a].compare(candidates[b]));
  const partOf = (time: Rational): number => firstIndexWhere(joints.length, (i) => joints[i].gt(time));
  return times.map((time) => {
    const at =
      pairing === "previous"
        ? firstIndexWhere(order.length, (i) => candidates[order[i]].gt(time)) - 1
        : firstIndexWhere(order.length, (i) => candidates[order[i]].ge(time));
    const partner = order[at];
    if (partner === undefined || partOf(candidates[partner]) !== partOf(time)) return -1;
    return limit?.lt(candidates[partner].sub(time).abs()) ? -1 : partner;
  });
}
